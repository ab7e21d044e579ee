<?xml version="1.0" encoding="UTF-8"?>
<Bundle xmlns="http://hl7.org/fhir">
  <id value="30f81662-5674-5a64-9b7f-b13856346ae9"/>
  <meta>
    <versionId value="1"/>
    <lastUpdated value="2025-06-23T09:00:00Z"/>
    <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/bundle-epi-type1"/>
    <security>
      <system value="http://terminology.hl7.org/CodeSystem/v3-ActReason"/>
      <code value="HTEST"/>
      <display value="test health data"/>
    </security>
  </meta>
  <language value="en"/>
  <identifier>
    <system value="urn:ietf:rfc:3986"/>
    <value value="urn:uuid:6b84c386-fbb7-5b07-8310-9d52ce70033e"/>
  </identifier>
  <type value="document"/>
  <timestamp value="2025-06-23T09:00:00Z"/>
  <entry>
    <fullUrl value="urn:uuid:984b9489-2175-5576-9e49-e203cd0846e6"/>
    <resource>
      <Composition>
        <id value="984b9489-2175-5576-9e49-e203cd0846e6"/>
        <meta>
          <versionId value="1"/>
          <lastUpdated value="2025-06-23T09:00:00Z"/>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/composition-epi-type1"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Dermovia 1 mg/g cream: package leaflet</p></div>
        </text>
        <identifier>
          <system value="urn:ietf:rfc:3986"/>
          <value value="urn:uuid:cd2e8afc-053e-5c91-91fd-e44a475fdf00"/>
        </identifier>
        <version value="1"/>
        <status value="final"/>
        <type>
          <coding>
            <system value="http://ema.europa.eu/fhir/CodeSystem/100000155531"/>
            <code value="100000155538"/>
            <display value="Package Leaflet"/>
          </coding>
        </type>
        <subject>
          <type value="MedicinalProductDefinition"/>
          <identifier>
            <system value="https://fhir.example.org/sid/medicinal-product"/>
            <value value="MP-0005-01"/>
          </identifier>
          <display value="Dermovia 1 mg/g cream"/>
        </subject>
        <date value="2025-06-23"/>
        <author>
          <type value="Organization"/>
          <identifier>
            <system value="https://fhir.example.org/sid/organisation"/>
            <value value="ORG-0032"/>
          </identifier>
          <display value="Tessaly Wren Healthcare Ltd"/>
        </author>
        <title value="Dermovia 1 mg/g cream: package leaflet"/>
        <section id="pil">
          <title value="Package leaflet: Information for the user"/>
          <code>
            <coding>
              <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
              <code value="200000029894"/>
              <display value="PACKAGE LEAFLET"/>
            </coding>
          </code>
          <text>
            <status value="additional"/>
            <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p><strong>Dermovia 1 mg/g cream</strong><br/>dermovasone</p><p><strong>Take a few minutes to read these pages before your first dose. They explain how to get the benefit of Dermovia safely.</strong></p><ul><li>Put the leaflet somewhere you can find it, as questions often come up later.</li><li>A doctor, pharmacist or nurse can explain anything that is unclear.</li><li>Dermovia was chosen to suit you. Never share it: what helps you could be dangerous for someone whose illness looks the same.</li><li>Speak up if you feel unwell during treatment, whether or not section 4 describes what you notice.</li></ul><p><strong>What is in this leaflet</strong></p><ol><li><a href="#pil-1">What Dermovia is and what it is used for</a></li><li><a href="#pil-2">What you need to know before you use Dermovia</a></li><li><a href="#pil-3">How to use Dermovia</a></li><li><a href="#pil-4">Possible side effects</a></li><li><a href="#pil-5">How to store Dermovia</a></li><li><a href="#pil-6">Contents of the pack and other information</a></li></ol></div>
          </text>
          <section id="pil-1">
            <title value="1. What Dermovia is and what it is used for"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029895"/>
                <display value="1. What X is and what it is used for"/>
              </coding>
            </code>
            <text>
              <status value="additional"/>
              <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Dermovia contains dermovasone, a moderately strong corticosteroid for use on the skin. It calms redness, swelling and itching, which gives the skin a chance to heal.</p><p>It is for short courses of treatment, in adults and in children from 2 years of age, for:</p><ul><li>flare-ups of <strong>eczema</strong> (atopic dermatitis)</li><li><strong>rashes</strong> caused by something that has touched the skin (contact dermatitis)</li><li>strong reactions to insect bites.</li></ul><p>It does not replace your moisturiser, which you should go on using between flare-ups.</p></div>
            </text>
          </section>
          <section id="pil-2">
            <title value="2. What you need to know before you use Dermovia"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029896"/>
                <display value="2. What you need to know before you &lt;take&gt; &lt;use&gt; X"/>
              </coding>
            </code>
            <section id="pil-do-not">
              <title value="Do not use Dermovia"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029897"/>
                  <display value="Do not &lt;take&gt; &lt;use&gt; X"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ul><li>if dermovasone, or anything else named in section 6, has ever given you an allergic reaction</li><li>on infected skin, including cold sores, chickenpox, impetigo and athlete’s foot</li><li>on acne, rosacea or a rash around the mouth</li><li>on open wounds or ulcers.</li></ul></div>
              </text>
            </section>
            <section id="pil-warnings">
              <title value="Warnings and precautions"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029898"/>
                  <display value="Warnings and precautions"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Steroid creams can thin the skin, and some of the steroid can pass into the body. To keep these risks low:</p><ul><li>use the cream only on the patches that need it</li><li>keep it away from your eyes, and report any blurring of your sight</li><li>use it on the face, armpits or groin only if told to, and for 5 days at most</li><li>do not cover it with a waterproof dressing.</li></ul><p>Go back to your doctor if a patch starts to weep, crust or spread, as it may be infected.</p></div>
              </text>
              <section id="pil-fire">
                <title value="Risk of fire"/>
                <text>
                  <status value="additional"/>
                  <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p><strong>Stay away from flames and do not smoke.</strong> The cream soaks into clothes and bedding and makes them catch fire more easily, even after they have been washed.</p></div>
                </text>
              </section>
            </section>
            <section id="pil-children">
              <title value="Children and adolescents"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029899"/>
                  <display value="Children and adolescents"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Dermovia is not for children under 2. Older children absorb more through the skin than adults do, so a course should last no longer than 7 days. Do not use it under a nappy.</p></div>
              </text>
            </section>
            <section id="pil-other-medicines">
              <title value="Other medicines and Dermovia"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029900"/>
                  <display value="Other medicines and X"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Show your doctor or pharmacist a list of everything you take, including herbal remedies and anything bought in a shop. Mention other steroids in particular, whether creams, inhalers or tablets, because their effects add up. Ritonavir and itraconazole slow the removal of steroids from the body.</p></div>
              </text>
            </section>
            <section id="pil-pregnancy">
              <title value="Pregnancy and breast-feeding"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029902"/>
                  <display value="Pregnancy and breast-feeding"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>A short course on a small area is usually acceptable, but check with your doctor or midwife. If you are breast-feeding, keep the cream off your breasts and do not let the baby touch treated skin.</p></div>
              </text>
            </section>
            <section id="pil-driving">
              <title value="Driving and using machines"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029903"/>
                  <display value="Driving and using machines"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>The cream has no effect on driving or on work with machinery.</p></div>
              </text>
            </section>
            <section id="pil-excipients">
              <title value="Dermovia contains cetostearyl alcohol"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029904"/>
                  <display value="Dermovia contains cetostearyl alcohol"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>This thickener irritates the skin of a few people. Stop if the rash gets worse where you put the cream.</p></div>
              </text>
            </section>
          </section>
          <section id="pil-3">
            <title value="3. How to use Dermovia"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029905"/>
                <display value="3. How to &lt;take&gt; &lt;use&gt; X"/>
              </coding>
            </code>
            <text>
              <status value="additional"/>
              <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Put on a thin layer <strong>once a day</strong> until the skin has settled, for no more than 14 days in adults. See your doctor if nothing has changed after a week.</p></div>
            </text>
            <section id="pil-dose">
              <title value="How much to use"/>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Measure in fingertip units. One unit is a line of cream from the tip of an adult’s index finger to the first crease, about 0.5 g.</p><table><caption>Fingertip units for one application</caption><thead><tr><th scope="col">Area</th><th scope="col">Age 2 to 5</th><th scope="col">Age 6 to 11</th><th scope="col">Age 12 and over</th></tr></thead><tfoot><tr><td colspan="4">The amounts are for the whole area. Use less for a smaller patch.</td></tr></tfoot><tbody><tr><th scope="row">One arm and hand</th><td>1½</td><td>2½</td><td>4</td></tr><tr><th scope="row">One leg and foot</th><td>3</td><td>4½</td><td>8</td></tr><tr><th scope="row">Chest and belly</th><td>3</td><td>3½</td><td>7</td></tr><tr><th scope="row">Back and buttocks</th><td>3½</td><td>5</td><td>7</td></tr></tbody></table></div>
              </text>
            </section>
            <section id="pil-method">
              <title value="Putting on the cream"/>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ol><li>Wash and dry your hands.</li><li>Dot the cream over the patch and smooth it in the direction the hair grows.</li><li>Wash your hands again, unless they are what you are treating.</li><li>Wait 30 minutes before you put moisturiser on the same place.</li></ol></div>
              </text>
            </section>
            <section id="pil-too-much">
              <title value="If you use more Dermovia than you should"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029907"/>
                  <display value="If you &lt;take&gt; &lt;use&gt; more X than you should"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Wipe off the extra; one thick layer does no harm. Call a doctor if you have used too much for weeks, or if a child has swallowed some.</p></div>
              </text>
            </section>
            <section id="pil-missed-dose">
              <title value="If you forget to use Dermovia"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029908"/>
                  <display value="If you forget to &lt;take&gt; &lt;use&gt; X"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Put it on when you remember, or wait until the next day. There is no need to use more.</p></div>
              </text>
            </section>
            <section id="pil-stopping">
              <title value="If you stop using Dermovia"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029909"/>
                  <display value="If you stop &lt;taking&gt; &lt;using&gt; X"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>After a short course you can simply stop. If you have used it for longer than advised, ask how to cut down gradually, because the skin can otherwise turn red and burn.</p></div>
              </text>
            </section>
          </section>
          <section id="pil-4">
            <title value="4. Possible side effects"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029910"/>
                <display value="4. Possible side effects"/>
              </coding>
            </code>
            <text>
              <status value="additional"/>
              <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Most people have little or no trouble with Dermovia, but any medicine can have effects that are not wanted.</p></div>
            </text>
            <section id="pil-serious">
              <title value="Get emergency help if you have"/>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ul><li>swelling of the lips, tongue or throat, or trouble breathing</li><li>painful blisters that spread quickly, with a fever.</li></ul></div>
              </text>
            </section>
            <section id="pil-other-effects">
              <title value="Other side effects"/>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p><strong>Common</strong> (up to 1 person in 10)</p><ul><li>brief stinging or warmth where you put the cream</li></ul><p><strong>Uncommon</strong> (up to 1 person in 100)</p><ul><li>dry skin, spots or inflamed hair roots</li></ul><p><strong>Rare</strong> (up to 1 person in 1,000)</p><ul><li>thin skin, stretch marks or tiny visible blood vessels</li><li>paler patches, or extra hair growth</li></ul><p><strong>Not known</strong> (too few reports to tell how often)</p><ul><li>blurred sight</li><li>weight gain, a rounder face or slowed growth in children, after long use on large areas</li></ul></div>
              </text>
            </section>
            <section id="pil-reporting">
              <title value="Reporting of side effects"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029912"/>
                  <display value="Reporting of side effects"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Tell a doctor, pharmacist or nurse about anything you think the medicine has caused, even if it is not described above. You can also write to the Aldorian Medicines Agency yourself at <a href="https://agency.example.org/report">agency.example.org/report</a>. You do not have to be certain of the cause. Each report helps to show how safe the medicine is in everyday use.</p></div>
              </text>
            </section>
          </section>
          <section id="pil-5">
            <title value="5. How to store Dermovia"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029913"/>
                <display value="5. How to store X"/>
              </coding>
            </code>
            <text>
              <status value="additional"/>
              <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Choose a place that children can neither see nor reach.</p><p>Check the date printed after “EXP” on the pack. The medicine is good until the end of that month and must not be used later.</p><p>Keep the tube closed, at or below 25 °C, and do not let it freeze. Use it within 3 months of breaking the seal.</p><p>Hand anything left over to a pharmacy. Medicines that go into the bin or down the drain can end up in soil and rivers.</p></div>
            </text>
          </section>
          <section id="pil-6">
            <title value="6. Contents of the pack and other information"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029914"/>
                <display value="6. Contents of the pack and other information"/>
              </coding>
            </code>
            <section id="pil-contents">
              <title value="What Dermovia contains"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029915"/>
                  <display value="What X contains"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ul><li>One gram of cream holds 1 mg (0.1%) of the active substance, dermovasone.</li><li>The base is white soft paraffin, liquid paraffin, cetostearyl alcohol (see section 2), phenoxyethanol and purified water.</li></ul></div>
              </text>
            </section>
            <section id="pil-appearance">
              <title value="What Dermovia looks like and contents of the pack"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029916"/>
                  <display value="What X looks like and contents of the pack"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Dermovia is a smooth, white, unscented cream. It comes in an aluminium tube of 30 g with a screw cap.</p></div>
              </text>
            </section>
            <section id="pil-holder">
              <title value="Marketing Authorisation Holder and Manufacturer"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029917"/>
                  <display value="Marketing Authorisation Holder and Manufacturer"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p><strong>Marketing Authorisation Holder</strong></p><p>Tessaly Wren Healthcare Ltd<br/>8 Orchard Rise<br/>2210 Millbrae Cross, Aldoria<br/>+999 555 0132<br/>info@tessalywren.example.org</p><p><strong>Manufacturer</strong></p><p>Ondry Fill and Finish Ltd<br/>31 Weir Lane<br/>5018 Ondry, Aldoria<br/>+999 555 0165<br/>info@ondry.example.org</p></div>
              </text>
            </section>
            <section id="pil-revised">
              <title value="This leaflet was last revised in"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029919"/>
                  <display value="This leaflet was last revised in"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>June 2025</p></div>
              </text>
            </section>
            <section id="pil-sources">
              <title value="Other sources of information"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029920"/>
                  <display value="Other sources of information"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>The holder named above will send this leaflet in large print, in Braille or as a recording if you ask.</p><p>Dermovia is an invented medicine. This leaflet is a sample and is not medical advice.</p></div>
              </text>
            </section>
          </section>
        </section>
      </Composition>
    </resource>
  </entry>
</Bundle>
