// The well-known excipients of the annex to the EU's guideline on excipients in the labelling and package leaflet.

interface Excipient {
  /** In English. */
  label: string;
  eNumbers?: number[];
  /** English and Latin stems, and the spellings that many languages share, with "|" between them. */
  stems: string;
}

const TABLE = {
  lactose: { label: 'lactose', stems: 'lactos|laktos|lactoz|laktoz|laktoos|milk sugar|saccharum lactis' },
  galactose: { label: 'galactose', stems: 'galactos|galaktos|galactoz|galaktoz|galaktoos' },
  glucose: { label: 'glucose', stems: 'glucos|glukos|glucoz|glukoz|glukoos|dextros' },
  fructose: { label: 'fructose', stems: 'fructos|fruktos|fructoz|fruktoz|fruktoos' },
  sucrose: { label: 'sucrose', stems: 'sucros|saccharos|saccharum|sacharos|sacharoz|saharoz|sacaros|sugar spher' },
  sorbitol: { label: 'sorbitol', eNumbers: [420], stems: 'sorbitol' },
  mannitol: { label: 'mannitol', eNumbers: [421], stems: 'mannitol|manitol' },
  maltitol: { label: 'maltitol', eNumbers: [965], stems: 'maltitol' },
  isomalt: { label: 'isomalt', eNumbers: [953], stems: 'isomalt|izomalt' },
  lactitol: { label: 'lactitol', eNumbers: [966], stems: 'lactitol|laktitol' },
  xylitol: { label: 'xylitol', eNumbers: [967], stems: 'xylitol|xilitol|ksilitol|ksylitol' },
  aspartame: { label: 'aspartame', eNumbers: [951], stems: 'aspartam|aspartaam' },
  gluten: { label: 'wheat starch or gluten', stems: 'gluten|wheat|tritici' },
  soya: { label: 'soya', stems: 'soya|soybean|soy|soja|soia' },
  peanut: { label: 'peanut oil', stems: 'peanut|arachis|arachid|groundnut' },
  sesame: { label: 'sesame oil', stems: 'sesame|sesam|sezam' },
  'castor-oil': { label: 'castor oil', stems: 'castor oil|ricin|rizinus|cremophor' },
  lanolin: { label: 'wool fat', eNumbers: [913], stems: 'lanolin|wool fat|wool alcohol|adeps lanae' },
  ethanol: { label: 'ethanol', eNumbers: [1510], stems: 'ethanol|etanol|ethyl alcohol|dehydrated alcohol' },
  'benzyl-alcohol': {
    label: 'benzyl alcohol',
    eNumbers: [1519],
    stems: 'benzyl alcohol|benzyl alkohol|benzil alkohol|alcohol benzyl',
  },
  'propylene-glycol': {
    label: 'propylene glycol',
    eNumbers: [1520],
    stems: 'propylen glycol|propylen glykol|propilen glicol|propilen glikol',
  },
  glycerol: { label: 'glycerol', eNumbers: [422], stems: 'glycerol|glicerol|glycerin|glicerin' },
  benzalkonium: { label: 'benzalkonium chloride', stems: 'benzalkon|benzalcon' },
  benzoate: {
    label: 'benzoic acid or a benzoate',
    eNumbers: [210, 211, 212, 213],
    stems: 'benzoat|benzoaat|benzoas|benzoic',
  },
  parabens: {
    label: 'a parahydroxybenzoate',
    eNumbers: [214, 215, 216, 217, 218, 219],
    stems: 'paraben|hydroxy benzo|hidroxi benzo|hidroksi benzo|hydroksy benzo',
  },
  sulphites: {
    label: 'a sulphite',
    eNumbers: [220, 221, 222, 223, 224, 226, 227, 228],
    stems: 'sulphite|sulfit|bisulfis|sulphur dioxide|sulfur dioxide',
  },
  borate: {
    label: 'boric acid or a borate',
    eNumbers: [284, 285],
    stems: 'boric acid|acid boric|borat|boraat|borax|boraks',
  },
  'cetostearyl-alcohol': {
    label: 'cetostearyl alcohol',
    stems: 'cetostear|cetoestear|cetearyl|cetylstear|cetyl alcohol|cetyl alkohol',
  },
  bha: { label: 'butylated hydroxyanisole', eNumbers: [320], stems: 'hydroxyanisol|hidroxianisol|hidroksianizol' },
  bht: { label: 'butylated hydroxytoluene', eNumbers: [321], stems: 'hydroxytolu|hidroxitolu|hidroksitolu' },
  chlorocresol: { label: 'chlorocresol', stems: 'chlorocresol|clorocresol|chlorkresol|klorkresol|klorokre|chlorokre' },
  thiomersal: { label: 'thiomersal', stems: 'thiomersal|thimerosal|tiomersal|tiomerzal' },
  sorbate: { label: 'sorbic acid or a sorbate', eNumbers: [200, 202], stems: 'sorbic|sorbat|sorbaat|sorbas' },
  polysorbate: {
    label: 'polysorbate',
    eNumbers: [432, 433, 434, 435, 436],
    stems: 'polysorba|polisorba|tween 20|tween 80',
  },
  cyclodextrin: {
    label: 'a cyclodextrin',
    eNumbers: [459],
    stems: 'cyclodextrin|cyklodextrin|ciclodextrin|ciklodekstrin|betadex|betadeks|alfadex',
  },
  laurilsulfate: {
    label: 'sodium laurilsulfate',
    eNumbers: [487],
    stems: 'lauril sul|lauryl sul|dodecyl sul|dodecil sul',
  },
  tartrazine: { label: 'tartrazine', eNumbers: [102], stems: 'tartrazin|tartrasin|yellow 5|yellow no 5' },
  'sunset-yellow': {
    label: 'sunset yellow',
    eNumbers: [110],
    stems: 'sunset yellow|orange yellow s|yellow 6|yellow no 6',
  },
  azorubine: { label: 'azorubine', eNumbers: [122], stems: 'azorubin|carmoisin|karmoisin|karmoizin' },
  amaranth: { label: 'amaranth', eNumbers: [123], stems: 'amarant' },
  ponceau: { label: 'ponceau 4R', eNumbers: [124], stems: 'ponceau|cochineal red' },
  'allura-red': { label: 'allura red', eNumbers: [129], stems: 'allura|red 40|red no 40' },
  // Not in the annex, but readers avoid it by its number, which many leaflets do not give.
  'titanium-dioxide': {
    label: 'titanium dioxide',
    eNumbers: [171],
    stems: 'titan|titaan|tytan|τιταν|титан|تيتانيوم|チタン',
  },
  latex: { label: 'latex', stems: 'latex|lateks' },
  sodium: { label: 'sodium', stems: 'sodium|natrium|natrii' },
  potassium: { label: 'potassium', stems: 'potassium|kalium|kalii' },
} satisfies Record<string, Excipient>;

export type ExcipientKey = keyof typeof TABLE;
export const EXCIPIENTS: Record<ExcipientKey, Excipient> = TABLE;
export const EXCIPIENT_KEYS = Object.keys(TABLE) as ExcipientKey[];

/** Other substances and words, which hold an excipient's stem. */
export const LOOK_ALIKES = [
  'methanol|metanol|oxyethanol|oxietanol|ethanolamin|etanolamin|glucosam|glukosam|glukozam|glucosid|glukosid|galactosid',
  'ascorb|askorb|absorb|adsorb|laborat|elaborat|borrat|buckwheat|pericin|tericin|polypropylen|polipropilen',
  'benzyl benzoat|benzoat de bencil|nitroglycerin|nitroglicerin|macrogolglycerol|macrogolglicerol|makrogolglycerol',
].join('|');
