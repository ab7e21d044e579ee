// What the guide's Advanced server lists for each type. Names are separated by white space.

/** Every type has these. */
export const COMMON = {
  search: `_id _text`,
  revinclude: `CodeSystem:derived-from CodeSystem:predecessor Composition:entry Composition:event-reference
      Composition:related Composition:subject ImplementationGuide:resource List:item List:subject
      ValueSet:derived-from ValueSet:predecessor`,
};

/** A type that is `stored` has these too. */
export const STORED = {
  search: `_content _filter _has _language _lastUpdated _profile _security _source
      _tag`,
  interactions: `create delete history-instance history-type patch read search-type update
      vread`,
  operations: `expunge meta meta-add meta-delete validate`,
};

export const SYSTEM_INTERACTIONS = ['transaction', 'history-system'];

/** Every type also has `_include=*`. */
export const TYPES = {
  AdministrableProductDefinition: {
    stored: true,
    search: `device dose-form form-of identifier ingredient manufactured-item route status
      target-species`,
    include: `device form-of manufactured-item`,
    revinclude: `Ingredient:for`,
  },
  Binary: { stored: true },
  Bundle: {
    stored: true,
    search: `composition example-constraint identifier message timestamp type`,
    include: `composition example-constraint message`,
  },
  ClinicalUseDefinition: {
    stored: true,
    search: `contraindication contraindication-reference effect effect-reference identifier indication
      indication-reference interaction product status subject type`,
    include: `contraindication-reference effect-reference indication-reference product
      subject`,
  },
  CodeSystem: {
    search: `code content-mode context context-quantity context-type context-type-quantity
      context-type-value date derived-from description effective identifier jurisdiction language
      name predecessor publisher status supplements system title topic url version`,
    include: `derived-from predecessor supplements`,
    revinclude: `CodeSystem:supplements`,
    operations: `apply-codesystem-delta-add apply-codesystem-delta-remove upload-external-code-system`,
  },
  Composition: {
    stored: true,
    search: `attester author category date encounter entry event-code event-reference identifier patient
      period related section section-code-text section-text status subject title type url
      version`,
    include: `attester author encounter entry event-reference patient related subject`,
    revinclude: `Bundle:composition Bundle:example-constraint`,
    operations: `document`,
  },
  ImplementationGuide: {
    search: `context context-quantity context-type context-type-quantity context-type-value date depends-on
      description experimental global identifier jurisdiction name publisher resource status title
      url version`,
    include: `depends-on global resource`,
    revinclude: `ImplementationGuide:depends-on`,
    operations: `install uninstall`,
  },
  Ingredient: {
    stored: true,
    search: `for function identifier manufacturer role status strength-concentration-quantity
      strength-presentation-quantity substance substance-code substance-definition`,
    include: `for manufacturer substance substance-definition`,
    revinclude: `RegulatedAuthorization:subject`,
  },
  List: {
    stored: true,
    search: `code date empty-reason encounter identifier item notes patient source status subject
      title`,
    include: `encounter item patient source subject`,
  },
  ManufacturedItemDefinition: {
    stored: true,
    search: `dose-form identifier ingredient name status`,
    revinclude: `AdministrableProductDefinition:manufactured-item Ingredient:for PackagedProductDefinition:biological
      PackagedProductDefinition:contained-item PackagedProductDefinition:device
      PackagedProductDefinition:manufactured-item PackagedProductDefinition:medication
      PackagedProductDefinition:nutrition PackagedProductDefinition:package RegulatedAuthorization:subject`,
  },
  MedicinalProductDefinition: {
    stored: true,
    search: `characteristic characteristic-type contact domain identifier ingredient master-file name
      name-language product-classification status type`,
    include: `contact master-file`,
    revinclude: `AdministrableProductDefinition:form-of ClinicalUseDefinition:product ClinicalUseDefinition:subject
      Ingredient:for PackagedProductDefinition:package-for RegulatedAuthorization:subject`,
  },
  OperationDefinition: {
    search: `base code context context-quantity context-type context-type-quantity context-type-value date
      description identifier input-profile instance jurisdiction kind name output-profile publisher
      status system title type url version`,
    include: `base input-profile output-profile`,
    revinclude: `OperationDefinition:base`,
    interactions: `read`,
  },
  Organization: {
    stored: true,
    search: `active address address-city address-country address-postalcode address-state address-use
      endpoint identifier name partof phonetic type`,
    include: `endpoint partof`,
    revinclude: `Composition:attester Composition:author Ingredient:manufacturer List:source
      MedicinalProductDefinition:contact Organization:partof RegulatedAuthorization:holder
      RegulatedAuthorization:subject Subscription:owner`,
  },
  PackagedProductDefinition: {
    stored: true,
    search: `biological contained-item device identifier manufactured-item medication name nutrition package
      package-for status`,
    include: `biological contained-item device manufactured-item medication nutrition package
      package-for`,
    revinclude: `PackagedProductDefinition:biological PackagedProductDefinition:contained-item
      PackagedProductDefinition:device PackagedProductDefinition:manufactured-item
      PackagedProductDefinition:medication PackagedProductDefinition:nutrition
      PackagedProductDefinition:package RegulatedAuthorization:subject`,
  },
  RegulatedAuthorization: {
    stored: true,
    search: `case case-type holder identifier region status subject`,
    include: `holder subject`,
  },
  SearchParameter: {
    stored: true,
    search: `base code component context context-quantity context-type context-type-quantity
      context-type-value date derived-from description identifier jurisdiction name publisher status
      target type url version`,
    include: `component derived-from`,
    revinclude: `SearchParameter:component SearchParameter:derived-from`,
  },
  SubstanceDefinition: {
    stored: true,
    search: `classification code domain identifier name`,
    revinclude: `Ingredient:substance Ingredient:substance-definition RegulatedAuthorization:subject`,
  },
  ValueSet: {
    search: `code context context-quantity context-type context-type-quantity context-type-value date
      derived-from description effective expansion identifier jurisdiction name predecessor publisher
      reference status title topic url version`,
    include: `derived-from predecessor`,
    operations: `expand invalidate-expansion validate-code`,
  },
};
