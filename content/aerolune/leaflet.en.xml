<?xml version="1.0" encoding="UTF-8"?>
<Bundle xmlns="http://hl7.org/fhir">
  <id value="de801848-775e-55e6-a03b-8ccaf5c221bd"/>
  <meta>
    <versionId value="1"/>
    <lastUpdated value="2025-04-07T09:00:00Z"/>
    <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/bundle-epi-type2"/>
    <security>
      <system value="http://terminology.hl7.org/CodeSystem/v3-ActReason"/>
      <code value="HTEST"/>
      <display value="test health data"/>
    </security>
  </meta>
  <language value="en"/>
  <identifier>
    <system value="urn:ietf:rfc:3986"/>
    <value value="urn:uuid:1141dab2-4b62-55ae-b18c-e34482592140"/>
  </identifier>
  <type value="document"/>
  <timestamp value="2025-04-07T09:00:00Z"/>
  <entry>
    <fullUrl value="urn:uuid:00506bc1-7c23-5c3c-9cb1-43c683252d58"/>
    <resource>
      <Composition>
        <id value="00506bc1-7c23-5c3c-9cb1-43c683252d58"/>
        <meta>
          <versionId value="1"/>
          <lastUpdated value="2025-04-07T09:00:00Z"/>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/composition-epi-type1"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Aerolune 25 micrograms inhalation powder: package leaflet</p></div>
        </text>
        <contained>
          <Binary>
            <id value="inhaler-open"/>
            <contentType value="image/svg+xml"/>
            <data value="PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHdpZHRoPSIzMjAiIGhlaWdodD0iMjQwIiB2aWV3Qm94PSIwIDAgMzIwIDI0MCIgZm9udC1mYW1pbHk9IkFyaWFsLCBIZWx2ZXRpY2EsIHNhbnMtc2VyaWYiPjxyZWN0IHdpZHRoPSIzMjAiIGhlaWdodD0iMjQwIiBmaWxsPSIjZmZmIi8+PGcgZmlsbD0ibm9uZSIgc3Ryb2tlPSIjMWYzMzQ1IiBzdHJva2Utd2lkdGg9IjIuNSIgc3Ryb2tlLWxpbmVjYXA9InJvdW5kIiBzdHJva2UtbGluZWpvaW49InJvdW5kIiA+PGcgdHJhbnNmb3JtPSJ0cmFuc2xhdGUoMTE1IDE0MCkiPjxwYXRoIGQ9Ik0tMjAtNThsNS0zMGgzMGw1IDMweiIgZmlsbD0iI2ZmZiIvPjxyZWN0IHg9Ii00OCIgeT0iLTYwIiB3aWR0aD0iOTYiIGhlaWdodD0iMTM1IiByeD0iMjYiIGZpbGw9IiNkNWVkZjEiIC8+PHJlY3QgeD0iLTIyIiB5PSIxOCIgd2lkdGg9IjQ0IiBoZWlnaHQ9IjI4IiByeD0iNSIgZmlsbD0iI2ZmZiIgLz48dGV4dCB4PSIwIiB5PSIzOSIgZm9udC1zaXplPSIxOCIgdGV4dC1hbmNob3I9Im1pZGRsZSIgZmlsbD0iIzFmMzM0NSIgc3Ryb2tlPSJub25lIiBmb250LXdlaWdodD0iYm9sZCI+Mjk8L3RleHQ+PHBhdGggZD0iTS0xOC0zMGgzNk0tMTgtMjBoMzZNLTE4LTEwaDM2IiBzdHJva2Utd2lkdGg9IjIiLz48cGF0aCBkPSJNLTQ0LTQ4di0yNHEwLTI2IDI2LTI2aDM2cTI2IDAgMjYgMjZ2MjR6IiBmaWxsPSIjMGI3Mjg1IiB0cmFuc2Zvcm09InJvdGF0ZSgxMjUgNDYgLTQ2KSIvPjwvZz48cGF0aCBkPSJNMjU4IDM2cTM4IDM2IDEyIDg2bS00LTE2bDQgMTYgMTYtNSIgc3Ryb2tlPSIjYzI1NzBjIiBzdHJva2Utd2lkdGg9IjQiLz48dGV4dCB4PSIyNTYiIHk9IjE1NiIgZm9udC1zaXplPSIxOCIgdGV4dC1hbmNob3I9Im1pZGRsZSIgZmlsbD0iI2MyNTcwYyIgc3Ryb2tlPSJub25lIiBmb250LXdlaWdodD0iYm9sZCI+Y2xpY2s8L3RleHQ+PC9nPjwvc3ZnPg=="/>
          </Binary>
        </contained>
        <contained>
          <Binary>
            <id value="inhaler-breathe-in"/>
            <contentType value="image/svg+xml"/>
            <data value="PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHdpZHRoPSIzMjAiIGhlaWdodD0iMjQwIiB2aWV3Qm94PSIwIDAgMzIwIDI0MCIgZm9udC1mYW1pbHk9IkFyaWFsLCBIZWx2ZXRpY2EsIHNhbnMtc2VyaWYiPjxyZWN0IHdpZHRoPSIzMjAiIGhlaWdodD0iMjQwIiBmaWxsPSIjZmZmIi8+PGcgZmlsbD0ibm9uZSIgc3Ryb2tlPSIjMWYzMzQ1IiBzdHJva2Utd2lkdGg9IjIuNSIgc3Ryb2tlLWxpbmVjYXA9InJvdW5kIiBzdHJva2UtbGluZWpvaW49InJvdW5kIiA+PGcgdHJhbnNmb3JtPSJ0cmFuc2xhdGUoMjIwIDE1Nykgcm90YXRlKC05MCkgc2NhbGUoLjcyKSIgc3Ryb2tlLXdpZHRoPSIzLjQiPjxwYXRoIGQ9Ik0tMjAtNThsNS0zMGgzMGw1IDMweiIgZmlsbD0iI2ZmZiIvPjxyZWN0IHg9Ii00OCIgeT0iLTYwIiB3aWR0aD0iOTYiIGhlaWdodD0iMTM1IiByeD0iMjYiIGZpbGw9IiNkNWVkZjEiIC8+PHJlY3QgeD0iLTIyIiB5PSIxOCIgd2lkdGg9IjQ0IiBoZWlnaHQ9IjI4IiByeD0iNSIgZmlsbD0iI2ZmZiIgLz48dGV4dCB4PSIwIiB5PSIzOSIgZm9udC1zaXplPSIxOCIgdGV4dC1hbmNob3I9Im1pZGRsZSIgZmlsbD0iIzFmMzM0NSIgc3Ryb2tlPSJub25lIiBmb250LXdlaWdodD0iYm9sZCI+PC90ZXh0PjxwYXRoIGQ9Ik0tMTgtMzBoMzZNLTE4LTIwaDM2TS0xOC0xMGgzNiIgc3Ryb2tlLXdpZHRoPSIyIi8+PC9nPjxnIHRyYW5zZm9ybT0idHJhbnNsYXRlKDQgMCkiPjxwYXRoIGQ9Ik0zOCAyMjhxOC0zNCA0LTU4QzE0IDE0OCA4IDExMiAxNiA4MCAyNiAzOCA2MiAyMiA5NiAyNGMzOCAyIDU4IDI4IDU4IDYybC0yIDEyIDE3IDMwcTIgNi02IDhsLTkgMiAyIDEzLTYgNiA1IDZxLTMgOC0zIDE2IDAgMTQtMTggMTRsLTI0LTJxLTQgMTggMiAzNyIgZmlsbD0iI2ZmZiIvPjxwYXRoIGQ9Ik0xMjQgOThxOCA1IDE1IDBNMTIyIDg1cTEwLTUgMTktMU03NiAxMDRxLTE0LTYtMTQgMTB0MTYgMjBNMTUwIDE1N2gtMTEiLz48L2c+PHBhdGggZD0iTTEzMiAxNTdIMTA0cS0yMiAwLTIyIDI2djI4bS05LTEwbDkgMTAgOS0xMCIgc3Ryb2tlPSIjYzI1NzBjIiBzdHJva2Utd2lkdGg9IjQiLz48L2c+PC9zdmc+"/>
          </Binary>
        </contained>
        <contained>
          <Binary>
            <id value="inhaler-hold-breath"/>
            <contentType value="image/svg+xml"/>
            <data value="PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHdpZHRoPSIzMjAiIGhlaWdodD0iMjQwIiB2aWV3Qm94PSIwIDAgMzIwIDI0MCIgZm9udC1mYW1pbHk9IkFyaWFsLCBIZWx2ZXRpY2EsIHNhbnMtc2VyaWYiPjxyZWN0IHdpZHRoPSIzMjAiIGhlaWdodD0iMjQwIiBmaWxsPSIjZmZmIi8+PGcgZmlsbD0ibm9uZSIgc3Ryb2tlPSIjMWYzMzQ1IiBzdHJva2Utd2lkdGg9IjIuNSIgc3Ryb2tlLWxpbmVjYXA9InJvdW5kIiBzdHJva2UtbGluZWpvaW49InJvdW5kIiA+PGcgdHJhbnNmb3JtPSJ0cmFuc2xhdGUoNCAwKSI+PHBhdGggZD0iTTM4IDIyOHE4LTM0IDQtNThDMTQgMTQ4IDggMTEyIDE2IDgwIDI2IDM4IDYyIDIyIDk2IDI0YzM4IDIgNTggMjggNTggNjJsLTIgMTIgMTcgMzBxMiA2LTYgOGwtOSAyIDIgMTMtNiA2IDUgNnEtMyA4LTMgMTYgMCAxNC0xOCAxNGwtMjQtMnEtNCAxOCAyIDM3IiBmaWxsPSIjZmZmIi8+PHBhdGggZD0iTTEyNCA5OHE4IDUgMTUgME0xMjIgODVxMTAtNSAxOS0xTTc2IDEwNHEtMTQtNi0xNCAxMHQxNiAyME0xNTAgMTU3aC0xMSIvPjwvZz48Y2lyY2xlIGN4PSIyNDgiIGN5PSIxMjgiIHI9IjUwIiBmaWxsPSIjZmZmIi8+PHBhdGggZD0iTTI0OCAxMjhWODRhNDQgNDQgMCAwIDEgMzggMjJ6IiBmaWxsPSIjZDVlZGYxIiBzdHJva2U9IiMwYjcyODUiLz48cGF0aCBkPSJNMjQ4IDc4VjY2bS0xMCAwaDIwTTI4NCA5Mmw4LTgiLz48dGV4dCB4PSIyNDgiIHk9IjE2MCIgZm9udC1zaXplPSIyMiIgdGV4dC1hbmNob3I9Im1pZGRsZSIgZmlsbD0iI2MyNTcwYyIgc3Ryb2tlPSJub25lIiBmb250LXdlaWdodD0iYm9sZCI+MTAgczwvdGV4dD48L2c+PC9zdmc+"/>
          </Binary>
        </contained>
        <extension url="http://ema.europa.eu/fhir/extension/imageReference">
          <valueReference>
            <reference value="#inhaler-open"/>
          </valueReference>
        </extension>
        <extension url="http://ema.europa.eu/fhir/extension/imageReference">
          <valueReference>
            <reference value="#inhaler-breathe-in"/>
          </valueReference>
        </extension>
        <extension url="http://ema.europa.eu/fhir/extension/imageReference">
          <valueReference>
            <reference value="#inhaler-hold-breath"/>
          </valueReference>
        </extension>
        <identifier>
          <system value="urn:ietf:rfc:3986"/>
          <value value="urn:uuid:c8d95ec1-ed68-5b44-b9a0-826881a5ec31"/>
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
          <reference value="urn:uuid:a4f21a66-58aa-557a-950c-e77485f2095e"/>
          <display value="Aerolune 25 micrograms inhalation powder"/>
        </subject>
        <date value="2025-04-07"/>
        <author>
          <reference value="urn:uuid:461d1f28-1907-5dec-94c4-b97638baafda"/>
          <display value="Halvern Therapeutics Ltd"/>
        </author>
        <title value="Aerolune 25 micrograms inhalation powder: package leaflet"/>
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
            <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p><strong>Aerolune 25 micrograms inhalation powder</strong><br/>lunaterol</p><p><strong>Take a few minutes to read these pages before your first dose. They explain how to get the benefit of Aerolune safely.</strong></p><ul><li>Put the leaflet somewhere you can find it, as questions often come up later.</li><li>A doctor, pharmacist or nurse can explain anything that is unclear.</li><li>Aerolune was chosen to suit you. Never share it: what helps you could be dangerous for someone whose illness looks the same.</li><li>Speak up if you feel unwell during treatment, whether or not section 4 describes what you notice.</li></ul><p><strong>What is in this leaflet</strong></p><ol><li><a href="#pil-1">What Aerolune is and what it is used for</a></li><li><a href="#pil-2">What you need to know before you use Aerolune</a></li><li><a href="#pil-3">How to use Aerolune</a></li><li><a href="#pil-4">Possible side effects</a></li><li><a href="#pil-5">How to store Aerolune</a></li><li><a href="#pil-6">Contents of the pack and other information</a></li></ol></div>
          </text>
          <section id="pil-1">
            <title value="1. What Aerolune is and what it is used for"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029895"/>
                <display value="1. What X is and what it is used for"/>
              </coding>
            </code>
            <text>
              <status value="additional"/>
              <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Aerolune contains lunaterol, a long-acting bronchodilator. It relaxes the small muscles around the airways and keeps them open for a whole day.</p><p>It is for adults with <strong>chronic obstructive pulmonary disease (COPD)</strong>, a lasting lung condition that causes breathlessness and cough. Used every day, it makes activities such as walking and climbing stairs easier.</p><p><strong>Aerolune is too slow to help in a sudden attack of breathlessness.</strong> Always carry your quick-relief inhaler as well.</p></div>
            </text>
          </section>
          <section id="pil-2">
            <title value="2. What you need to know before you use Aerolune"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029896"/>
                <display value="2. What you need to know before you &lt;take&gt; &lt;use&gt; X"/>
              </coding>
            </code>
            <section id="pil-do-not">
              <title value="Do not use Aerolune"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029897"/>
                  <display value="Do not &lt;take&gt; &lt;use&gt; X"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ul><li>if lunaterol, or anything else named in section 6, has ever given you an allergic reaction</li><li>if you have a severe allergy to milk protein.</li></ul></div>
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
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Make sure your doctor knows before you start if you have:</p><ul><li>asthma, because Aerolune on its own is not a safe treatment for it</li><li>heart disease, an uneven heartbeat or high blood pressure</li><li>an overactive thyroid gland</li><li>diabetes, or too little potassium in your blood.</li></ul></div>
              </text>
              <section id="pil-worse">
                <title value="If your breathing gets worse"/>
                <text>
                  <status value="additional"/>
                  <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>A tight chest or wheezing straight after a dose means that the powder has irritated your airways. Use your quick-relief inhaler, stop Aerolune and call your doctor. Also make an appointment if you need the quick-relief inhaler more often than you used to.</p></div>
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
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>COPD is a disease of adults. Aerolune is not for anyone under 18.</p></div>
              </text>
            </section>
            <section id="pil-other-medicines">
              <title value="Other medicines and Aerolune"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029900"/>
                  <display value="Other medicines and X"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Show your doctor or pharmacist a list of everything you take, including herbal remedies and anything bought in a shop. It matters most if you use:</p><ul><li>beta blockers, including eye drops for glaucoma, which can cancel the effect of Aerolune</li><li>another long-acting bronchodilator of the same kind</li><li>water tablets or steroid tablets, which can lower potassium.</li></ul></div>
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
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Little is known about lunaterol in pregnancy or in breast milk. If you are expecting or feeding a baby, your doctor will help you weigh this against the need to breathe well.</p></div>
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
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Aerolune is unlikely to affect you at the wheel. Wait if you feel shaky or dizzy.</p></div>
              </text>
            </section>
            <section id="pil-excipients">
              <title value="Aerolune contains lactose"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029904"/>
                  <display value="Aerolune contains lactose"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Each dose has about 12 mg of lactose. That is too little to upset people with lactose intolerance, but it may carry traces of milk protein.</p></div>
              </text>
            </section>
          </section>
          <section id="pil-3">
            <title value="3. How to use Aerolune"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029905"/>
                <display value="3. How to &lt;take&gt; &lt;use&gt; X"/>
              </coding>
            </code>
            <text>
              <status value="additional"/>
              <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>The dose is <strong>one inhalation once a day</strong>, at about the same time. Ask a nurse or pharmacist to watch you the first time you use the inhaler.</p></div>
            </text>
            <section id="pil-instructions">
              <title value="Step-by-step instructions"/>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Take a new inhaler out of its pouch only when you are ready to start it. The counter should show 30. There is no need to shake it.</p></div>
              </text>
              <section id="pil-step-1">
                <title value="Step 1: Load a dose"/>
                <text>
                  <status value="additional"/>
                  <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ol><li>Hold the inhaler upright.</li><li>Swing the cover back until it <strong>clicks</strong> (Figure A). The counter goes down by one.</li></ol><p><img src="#inhaler-open" alt="The inhaler held upright with its cover swung back until it clicks. The counter shows 29."/></p><p><em>Figure A. Open the cover</em></p></div>
                </text>
              </section>
              <section id="pil-step-2">
                <title value="Step 2: Breathe in"/>
                <text>
                  <status value="additional"/>
                  <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ol><li>Turn your head away from the inhaler and breathe out fully.</li><li>Close your lips around the mouthpiece. Keep your fingers off the air vents.</li><li>Take one <strong>strong, deep breath</strong> in through your mouth (Figure B).</li></ol><p><img src="#inhaler-breathe-in" alt="A person with the mouthpiece between their lips and the inhaler level. An arrow shows air going down the throat."/></p><p><em>Figure B. Breathe in strongly</em></p></div>
                </text>
              </section>
              <section id="pil-step-3">
                <title value="Step 3: Hold your breath and close"/>
                <text>
                  <status value="additional"/>
                  <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ol><li>Take the inhaler out of your mouth and hold your breath for <strong>10 seconds</strong>, or as long as is comfortable (Figure C).</li><li>Breathe out gently, then close the cover.</li></ol><p><img src="#inhaler-hold-breath" alt="A person with their mouth closed, beside a stopwatch showing 10 seconds."/></p><p><em>Figure C. Hold your breath</em></p><p>You may not taste or feel the powder. That is normal, so do not take a second dose.</p></div>
                </text>
              </section>
              <section id="pil-care">
                <title value="Looking after the inhaler"/>
                <text>
                  <status value="additional"/>
                  <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Wipe the mouthpiece with a dry tissue once a week. Never wash it. When the counter reaches 5, order a new inhaler; at 0 it is empty.</p></div>
                </text>
              </section>
            </section>
            <section id="pil-too-much">
              <title value="If you use more Aerolune than you should"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029907"/>
                  <display value="If you &lt;take&gt; &lt;use&gt; more X than you should"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>You may get a racing heart, trembling or a headache. Call a doctor for advice, and get emergency help if you have chest pain.</p></div>
              </text>
            </section>
            <section id="pil-missed-dose">
              <title value="If you forget to use Aerolune"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029908"/>
                  <display value="If you forget to &lt;take&gt; &lt;use&gt; X"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Take it when you remember, unless the next one is due within 12 hours. Never take two together.</p></div>
              </text>
            </section>
            <section id="pil-stopping">
              <title value="If you stop using Aerolune"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029909"/>
                  <display value="If you stop &lt;taking&gt; &lt;using&gt; X"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Your breathlessness is likely to return within a few days. Carry on even when you feel well, unless your doctor advises otherwise.</p></div>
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
              <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Most people have little or no trouble with Aerolune, but any medicine can have effects that are not wanted.</p></div>
            </text>
            <section id="pil-serious">
              <title value="Get emergency help if you have"/>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ul><li>swelling of the lips, tongue or throat, or trouble breathing</li><li>sudden wheezing that your quick-relief inhaler does not ease</li><li>chest pain, or a very fast or uneven heartbeat.</li></ul></div>
              </text>
            </section>
            <section id="pil-other-effects">
              <title value="Other side effects"/>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p><strong>Common</strong> (up to 1 person in 10)</p><ul><li>a cough just after inhaling, or a sore throat</li><li>headache</li><li>muscle cramps</li></ul><p><strong>Uncommon</strong> (up to 1 person in 100)</p><ul><li>trembling hands or a pounding heart</li><li>dizziness or a dry mouth</li></ul><p><strong>Rare</strong> (up to 1 person in 1,000)</p><ul><li>low potassium or high sugar in a blood test</li></ul></div>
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
            <title value="5. How to store Aerolune"/>
            <code>
              <coding>
                <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                <code value="200000029913"/>
                <display value="5. How to store X"/>
              </coding>
            </code>
            <text>
              <status value="additional"/>
              <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Choose a place that children can neither see nor reach.</p><p>Check the date printed after “EXP” on the pack. The medicine is good until the end of that month and must not be used later.</p><p>Keep the inhaler dry and at or below 30 °C; a bathroom is too damp. Use it within 6 weeks of opening the pouch.</p><p>Hand anything left over to a pharmacy. Medicines that go into the bin or down the drain can end up in soil and rivers.</p></div>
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
              <title value="What Aerolune contains"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029915"/>
                  <display value="What X contains"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><ul><li>Each dose delivers 29 micrograms of lunaterol fumarate, equivalent to 25 micrograms of the active substance, lunaterol.</li><li>The powder also has lactose monohydrate (see section 2) and magnesium stearate.</li></ul></div>
              </text>
            </section>
            <section id="pil-appearance">
              <title value="What Aerolune looks like and contents of the pack"/>
              <code>
                <coding>
                  <system value="http://ema.europa.eu/fhir/CodeSystem/200000029659"/>
                  <code value="200000029916"/>
                  <display value="What X looks like and contents of the pack"/>
                </coding>
              </code>
              <text>
                <status value="additional"/>
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>The white powder is sealed inside a pale blue inhaler with a teal cover and a dose counter. A carton holds one inhaler of 30 doses in a foil pouch.</p></div>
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
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p><strong>Marketing Authorisation Holder</strong></p><p>Halvern Therapeutics Ltd<br/>220 Observatory Road<br/>3305 Eastmere, Aldoria<br/>+999 555 0143<br/>info@halvern.example.org</p><p><strong>Manufacturer</strong></p><p>Brackwater Manufacturing Ltd<br/>5 Foundry Park<br/>4120 Brackwater, Aldoria<br/>+999 555 0154<br/>info@brackwater.example.org</p></div>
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
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>April 2025</p></div>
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
                <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>The holder named above will send this leaflet in large print, in Braille or as a recording if you ask.</p><p>Aerolune is an invented medicine. This leaflet is a sample and is not medical advice.</p></div>
              </text>
            </section>
          </section>
        </section>
      </Composition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:461d1f28-1907-5dec-94c4-b97638baafda"/>
    <resource>
      <Organization>
        <id value="461d1f28-1907-5dec-94c4-b97638baafda"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/Organization-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Halvern Therapeutics Ltd</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/organisation"/>
          <value value="ORG-0043"/>
        </identifier>
        <active value="true"/>
        <type>
          <coding>
            <system value="https://fhir.example.org/CodeSystem/organisation-role"/>
            <code value="marketing-authorisation-holder"/>
            <display value="Marketing authorisation holder"/>
          </coding>
        </type>
        <name value="Halvern Therapeutics Ltd"/>
        <contact>
          <telecom>
            <system value="phone"/>
            <value value="+999 555 0143"/>
            <use value="work"/>
          </telecom>
          <telecom>
            <system value="email"/>
            <value value="info@halvern.example.org"/>
            <use value="work"/>
          </telecom>
          <telecom>
            <system value="url"/>
            <value value="https://halvern.example.org/"/>
            <use value="work"/>
          </telecom>
          <address>
            <use value="work"/>
            <line value="220 Observatory Road"/>
            <city value="Eastmere"/>
            <postalCode value="3305"/>
            <country value="Aldoria"/>
          </address>
        </contact>
      </Organization>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:79400ffe-3896-5003-880a-10957e142f07"/>
    <resource>
      <Organization>
        <id value="79400ffe-3896-5003-880a-10957e142f07"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/Organization-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Aldorian Medicines Agency</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/organisation"/>
          <value value="ORG-0010"/>
        </identifier>
        <active value="true"/>
        <type>
          <coding>
            <system value="https://fhir.example.org/CodeSystem/organisation-role"/>
            <code value="medicines-regulatory-authority"/>
            <display value="Medicines regulatory authority"/>
          </coding>
        </type>
        <name value="Aldorian Medicines Agency"/>
        <contact>
          <telecom>
            <system value="phone"/>
            <value value="+999 555 0110"/>
            <use value="work"/>
          </telecom>
          <telecom>
            <system value="email"/>
            <value value="info@agency.example.org"/>
            <use value="work"/>
          </telecom>
          <telecom>
            <system value="url"/>
            <value value="https://agency.example.org/"/>
            <use value="work"/>
          </telecom>
          <address>
            <use value="work"/>
            <line value="1 Assembly Square"/>
            <city value="Port Averne"/>
            <postalCode value="1000"/>
            <country value="Aldoria"/>
          </address>
        </contact>
      </Organization>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:a3a1d7ed-968a-5ea8-b060-2301bcc0947d"/>
    <resource>
      <Organization>
        <id value="a3a1d7ed-968a-5ea8-b060-2301bcc0947d"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/Organization-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Brackwater Manufacturing Ltd</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/organisation"/>
          <value value="ORG-0054"/>
        </identifier>
        <active value="true"/>
        <type>
          <coding>
            <system value="https://fhir.example.org/CodeSystem/organisation-role"/>
            <code value="manufacturer"/>
            <display value="Manufacturer"/>
          </coding>
        </type>
        <name value="Brackwater Manufacturing Ltd"/>
        <contact>
          <telecom>
            <system value="phone"/>
            <value value="+999 555 0154"/>
            <use value="work"/>
          </telecom>
          <telecom>
            <system value="email"/>
            <value value="info@brackwater.example.org"/>
            <use value="work"/>
          </telecom>
          <telecom>
            <system value="url"/>
            <value value="https://brackwater.example.org/"/>
            <use value="work"/>
          </telecom>
          <address>
            <use value="work"/>
            <line value="5 Foundry Park"/>
            <city value="Brackwater"/>
            <postalCode value="4120"/>
            <country value="Aldoria"/>
          </address>
        </contact>
      </Organization>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:a4f21a66-58aa-557a-950c-e77485f2095e"/>
    <resource>
      <MedicinalProductDefinition>
        <id value="a4f21a66-58aa-557a-950c-e77485f2095e"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/MedicinalProductDefinition-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Aerolune 25 micrograms inhalation powder</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/medicinal-product"/>
          <value value="MP-0003-01"/>
        </identifier>
        <type>
          <coding>
            <system value="http://hl7.org/fhir/medicinal-product-type"/>
            <code value="MedicinalProduct"/>
            <display value="Medicinal Product"/>
          </coding>
        </type>
        <domain>
          <coding>
            <system value="http://hl7.org/fhir/medicinal-product-domain"/>
            <code value="Human"/>
            <display value="Human use"/>
          </coding>
        </domain>
        <status>
          <coding>
            <system value="http://hl7.org/fhir/publication-status"/>
            <code value="active"/>
            <display value="Active"/>
          </coding>
        </status>
        <statusDate value="2025-04-07"/>
        <combinedPharmaceuticalDoseForm>
          <coding>
            <system value="https://fhir.example.org/CodeSystem/dose-form"/>
            <code value="inhalation-powder"/>
            <display value="Inhalation powder"/>
          </coding>
        </combinedPharmaceuticalDoseForm>
        <indication value="Daily relief of breathlessness in adults with chronic obstructive pulmonary disease (COPD)."/>
        <legalStatusOfSupply>
          <coding>
            <system value="http://hl7.org/fhir/legal-status-of-supply"/>
            <code value="100000072084"/>
            <display value="Medicinal product subject to medical prescription"/>
          </coding>
        </legalStatusOfSupply>
        <classification>
          <coding>
            <system value="http://www.whocc.no/atc"/>
            <code value="R03AC91"/>
            <display value="lunaterol"/>
          </coding>
        </classification>
        <marketingStatus>
          <country>
            <coding>
              <system value="https://fhir.example.org/CodeSystem/country"/>
              <code value="XX"/>
              <display value="Aldoria"/>
            </coding>
          </country>
          <status>
            <coding>
              <system value="https://fhir.example.org/CodeSystem/marketing-status"/>
              <code value="marketed"/>
              <display value="Marketed"/>
            </coding>
          </status>
          <dateRange>
            <start value="2025-04-07"/>
          </dateRange>
        </marketingStatus>
        <contact>
          <type>
            <coding>
              <system value="http://hl7.org/fhir/uv/emedicinal-product-info/CodeSystem/epi-ig"/>
              <code value="marketing-authorization-holder"/>
              <display value="Marketing authorization holder"/>
            </coding>
            <text value="Marketing authorisation holder"/>
          </type>
          <contact>
            <reference value="urn:uuid:461d1f28-1907-5dec-94c4-b97638baafda"/>
            <display value="Halvern Therapeutics Ltd"/>
          </contact>
        </contact>
        <name>
          <productName value="Aerolune 25 micrograms inhalation powder"/>
          <part>
            <part value="Aerolune"/>
            <type>
              <coding>
                <system value="http://hl7.org/fhir/medicinal-product-name-part-type"/>
                <code value="InventedNamePart"/>
                <display value="Invented name part"/>
              </coding>
            </type>
          </part>
          <part>
            <part value="25 micrograms"/>
            <type>
              <coding>
                <system value="http://hl7.org/fhir/medicinal-product-name-part-type"/>
                <code value="StrengthPart"/>
                <display value="Strength part"/>
              </coding>
            </type>
          </part>
          <part>
            <part value="inhalation powder"/>
            <type>
              <coding>
                <system value="http://hl7.org/fhir/medicinal-product-name-part-type"/>
                <code value="DoseFormPart"/>
                <display value="Pharmaceutical dose form part"/>
              </coding>
            </type>
          </part>
          <usage>
            <country>
              <coding>
                <system value="https://fhir.example.org/CodeSystem/country"/>
                <code value="XX"/>
                <display value="Aldoria"/>
              </coding>
            </country>
            <language>
              <coding>
                <system value="urn:ietf:bcp:47"/>
                <code value="en"/>
                <display value="English"/>
              </coding>
            </language>
          </usage>
        </name>
        <operation>
          <type>
            <concept>
              <coding>
                <system value="https://fhir.example.org/CodeSystem/operation"/>
                <code value="batch-release"/>
                <display value="Batch release"/>
              </coding>
            </concept>
          </type>
          <organization>
            <reference value="urn:uuid:a3a1d7ed-968a-5ea8-b060-2301bcc0947d"/>
            <display value="Brackwater Manufacturing Ltd"/>
          </organization>
        </operation>
      </MedicinalProductDefinition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:c8e190d8-4559-50e4-ac6f-29387e23124d"/>
    <resource>
      <ManufacturedItemDefinition>
        <id value="c8e190d8-4559-50e4-ac6f-29387e23124d"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/ManufacturedItemDefinition-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Aerolune 25 micrograms inhalation powder</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/manufactured-item"/>
          <value value="MP-0003-01-MI"/>
        </identifier>
        <status value="active"/>
        <name value="Aerolune 25 micrograms inhalation powder"/>
        <manufacturedDoseForm>
          <coding>
            <system value="https://fhir.example.org/CodeSystem/dose-form"/>
            <code value="inhalation-powder"/>
            <display value="Inhalation powder"/>
          </coding>
        </manufacturedDoseForm>
        <unitOfPresentation>
          <coding>
            <system value="https://fhir.example.org/CodeSystem/unit-of-presentation"/>
            <code value="inhaler"/>
            <display value="Inhaler"/>
          </coding>
        </unitOfPresentation>
        <manufacturer>
          <reference value="urn:uuid:a3a1d7ed-968a-5ea8-b060-2301bcc0947d"/>
          <display value="Brackwater Manufacturing Ltd"/>
        </manufacturer>
        <property>
          <type>
            <coding>
              <system value="http://hl7.org/fhir/uv/emedicinal-product-info/CodeSystem/epi-ig"/>
              <code value="color"/>
              <display value="Colour"/>
            </coding>
          </type>
          <valueCodeableConcept>
            <coding>
              <system value="https://fhir.example.org/CodeSystem/colour"/>
              <code value="white"/>
              <display value="White"/>
            </coding>
          </valueCodeableConcept>
        </property>
      </ManufacturedItemDefinition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:3f859675-2cde-5ead-a39c-f6581577f5e4"/>
    <resource>
      <AdministrableProductDefinition>
        <id value="3f859675-2cde-5ead-a39c-f6581577f5e4"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/AdministrableProductDefinition-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Aerolune 25 micrograms inhalation powder</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/administrable-product"/>
          <value value="MP-0003-01-AP"/>
        </identifier>
        <status value="active"/>
        <formOf>
          <reference value="urn:uuid:a4f21a66-58aa-557a-950c-e77485f2095e"/>
          <display value="Aerolune 25 micrograms inhalation powder"/>
        </formOf>
        <administrableDoseForm>
          <coding>
            <system value="https://fhir.example.org/CodeSystem/dose-form"/>
            <code value="inhalation-powder"/>
            <display value="Inhalation powder"/>
          </coding>
        </administrableDoseForm>
        <producedFrom>
          <reference value="urn:uuid:c8e190d8-4559-50e4-ac6f-29387e23124d"/>
          <display value="Aerolune 25 micrograms inhalation powder"/>
        </producedFrom>
        <routeOfAdministration>
          <code>
            <coding>
              <system value="https://fhir.example.org/CodeSystem/route"/>
              <code value="inhalation-use"/>
              <display value="Inhalation use"/>
            </coding>
          </code>
        </routeOfAdministration>
      </AdministrableProductDefinition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:c5f8ebb7-ffea-505b-af8e-1bf04aef2279"/>
    <resource>
      <SubstanceDefinition>
        <id value="c5f8ebb7-ffea-505b-af8e-1bf04aef2279"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/SubstanceDefinition-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>lunaterol</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/substance"/>
          <value value="SUB-LUNATEROL"/>
        </identifier>
        <status>
          <coding>
            <system value="http://hl7.org/fhir/publication-status"/>
            <code value="active"/>
            <display value="Active"/>
          </coding>
        </status>
        <code>
          <code>
            <coding>
              <system value="https://fhir.example.org/CodeSystem/substance"/>
              <code value="lunaterol"/>
              <display value="lunaterol"/>
            </coding>
          </code>
        </code>
        <name>
          <name value="lunaterol"/>
          <preferred value="true"/>
          <language>
            <coding>
              <system value="urn:ietf:bcp:47"/>
              <code value="en"/>
              <display value="English"/>
            </coding>
          </language>
        </name>
      </SubstanceDefinition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:4cb82bd7-40bb-5322-b1f7-cab3112320f3"/>
    <resource>
      <SubstanceDefinition>
        <id value="4cb82bd7-40bb-5322-b1f7-cab3112320f3"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/SubstanceDefinition-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>lunaterol fumarate</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/substance"/>
          <value value="SUB-LUNATEROL-FUMARATE"/>
        </identifier>
        <status>
          <coding>
            <system value="http://hl7.org/fhir/publication-status"/>
            <code value="active"/>
            <display value="Active"/>
          </coding>
        </status>
        <code>
          <code>
            <coding>
              <system value="https://fhir.example.org/CodeSystem/substance"/>
              <code value="lunaterol-fumarate"/>
              <display value="lunaterol fumarate"/>
            </coding>
          </code>
        </code>
        <name>
          <name value="lunaterol fumarate"/>
          <preferred value="true"/>
          <language>
            <coding>
              <system value="urn:ietf:bcp:47"/>
              <code value="en"/>
              <display value="English"/>
            </coding>
          </language>
        </name>
      </SubstanceDefinition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:22b32c84-1f20-515d-84b5-41b331053c37"/>
    <resource>
      <Ingredient>
        <id value="22b32c84-1f20-515d-84b5-41b331053c37"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/Ingredient-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>lunaterol fumarate</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/ingredient"/>
          <value value="MP-0003-01-lunaterol-fumarate"/>
        </identifier>
        <status value="active"/>
        <for>
          <reference value="urn:uuid:c8e190d8-4559-50e4-ac6f-29387e23124d"/>
          <display value="Aerolune 25 micrograms inhalation powder"/>
        </for>
        <role>
          <coding>
            <system value="http://hl7.org/fhir/ingredient-role"/>
            <code value="100000072072"/>
            <display value="Active"/>
          </coding>
        </role>
        <substance>
          <code>
            <concept>
              <coding>
                <system value="https://fhir.example.org/CodeSystem/substance"/>
                <code value="lunaterol-fumarate"/>
                <display value="lunaterol fumarate"/>
              </coding>
            </concept>
            <reference>
              <reference value="urn:uuid:4cb82bd7-40bb-5322-b1f7-cab3112320f3"/>
              <display value="lunaterol fumarate"/>
            </reference>
          </code>
          <strength>
            <presentationRatio>
              <numerator>
                <value value="29"/>
                <unit value="micrograms"/>
                <system value="http://unitsofmeasure.org"/>
                <code value="ug"/>
              </numerator>
              <denominator>
                <value value="1"/>
                <unit value="dose"/>
              </denominator>
            </presentationRatio>
            <textPresentation value="29 micrograms per dose, equivalent to 25 micrograms of lunaterol"/>
            <referenceStrength>
              <substance>
                <concept>
                  <coding>
                    <system value="https://fhir.example.org/CodeSystem/substance"/>
                    <code value="lunaterol"/>
                    <display value="lunaterol"/>
                  </coding>
                </concept>
                <reference>
                  <reference value="urn:uuid:c5f8ebb7-ffea-505b-af8e-1bf04aef2279"/>
                  <display value="lunaterol"/>
                </reference>
              </substance>
              <strengthRatio>
                <numerator>
                  <value value="25"/>
                  <unit value="micrograms"/>
                  <system value="http://unitsofmeasure.org"/>
                  <code value="ug"/>
                </numerator>
                <denominator>
                  <value value="1"/>
                  <unit value="dose"/>
                </denominator>
              </strengthRatio>
            </referenceStrength>
          </strength>
        </substance>
      </Ingredient>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:0a1360eb-90ba-5079-82e0-6552e0af29d0"/>
    <resource>
      <PackagedProductDefinition>
        <id value="0a1360eb-90ba-5079-82e0-6552e0af29d0"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/PackagedProductDefinition-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>Aerolune 25 micrograms inhalation powder, 30 doses</p></div>
        </text>
        <identifier>
          <system value="https://www.gs1.org/gtin"/>
          <value value="9521234030010"/>
        </identifier>
        <identifier>
          <system value="https://fhir.example.org/sid/national-pack-code"/>
          <value value="7003001"/>
        </identifier>
        <name value="Aerolune 25 micrograms inhalation powder, 30 doses"/>
        <packageFor>
          <reference value="urn:uuid:a4f21a66-58aa-557a-950c-e77485f2095e"/>
          <display value="Aerolune 25 micrograms inhalation powder"/>
        </packageFor>
        <status>
          <coding>
            <system value="http://hl7.org/fhir/publication-status"/>
            <code value="active"/>
            <display value="Active"/>
          </coding>
        </status>
        <containedItemQuantity>
          <value value="30"/>
          <unit value="doses"/>
        </containedItemQuantity>
        <description value="Carton with one inhaler of 30 doses in a foil pouch."/>
        <legalStatusOfSupply>
          <code>
            <coding>
              <system value="http://hl7.org/fhir/legal-status-of-supply"/>
              <code value="100000072084"/>
              <display value="Medicinal product subject to medical prescription"/>
            </coding>
          </code>
          <jurisdiction>
            <coding>
              <system value="https://fhir.example.org/CodeSystem/country"/>
              <code value="XX"/>
              <display value="Aldoria"/>
            </coding>
          </jurisdiction>
        </legalStatusOfSupply>
        <marketingStatus>
          <country>
            <coding>
              <system value="https://fhir.example.org/CodeSystem/country"/>
              <code value="XX"/>
              <display value="Aldoria"/>
            </coding>
          </country>
          <status>
            <coding>
              <system value="https://fhir.example.org/CodeSystem/marketing-status"/>
              <code value="marketed"/>
              <display value="Marketed"/>
            </coding>
          </status>
          <dateRange>
            <start value="2025-04-07"/>
          </dateRange>
        </marketingStatus>
        <manufacturer>
          <reference value="urn:uuid:a3a1d7ed-968a-5ea8-b060-2301bcc0947d"/>
          <display value="Brackwater Manufacturing Ltd"/>
        </manufacturer>
        <packaging>
          <type>
            <coding>
              <system value="http://hl7.org/fhir/packaging-type"/>
              <code value="100000073498"/>
              <display value="Box"/>
            </coding>
          </type>
          <quantity value="1"/>
          <material>
            <coding>
              <system value="http://hl7.org/fhir/package-material"/>
              <code value="200000003529"/>
              <display value="Cardboard"/>
            </coding>
          </material>
          <shelfLifeStorage>
            <type>
              <coding>
                <system value="https://fhir.example.org/CodeSystem/shelf-life-type"/>
                <code value="shelf-life-as-packaged-for-sale"/>
                <display value="Shelf life as packaged for sale"/>
              </coding>
            </type>
            <periodDuration>
              <value value="24"/>
              <unit value="months"/>
              <system value="http://unitsofmeasure.org"/>
              <code value="mo"/>
            </periodDuration>
            <specialPrecautionsForStorage>
              <coding>
                <system value="https://fhir.example.org/CodeSystem/storage-precaution"/>
                <code value="do-not-store-above-30-c"/>
                <display value="Do not store above 30 °C"/>
              </coding>
            </specialPrecautionsForStorage>
            <specialPrecautionsForStorage>
              <coding>
                <system value="https://fhir.example.org/CodeSystem/storage-precaution"/>
                <code value="keep-in-the-sealed-pouch-until-first-use"/>
                <display value="Keep in the sealed pouch until first use"/>
              </coding>
            </specialPrecautionsForStorage>
          </shelfLifeStorage>
          <shelfLifeStorage>
            <type>
              <coding>
                <system value="https://fhir.example.org/CodeSystem/shelf-life-type"/>
                <code value="shelf-life-after-first-opening"/>
                <display value="Shelf life after first opening"/>
              </coding>
            </type>
            <periodDuration>
              <value value="6"/>
              <unit value="weeks"/>
              <system value="http://unitsofmeasure.org"/>
              <code value="wk"/>
            </periodDuration>
          </shelfLifeStorage>
          <packaging>
            <type>
              <coding>
                <system value="http://hl7.org/fhir/packaging-type"/>
                <code value="100000073493"/>
                <display value="Bag"/>
              </coding>
            </type>
            <quantity value="1"/>
            <material>
              <coding>
                <system value="http://hl7.org/fhir/package-material"/>
                <code value="200000003200"/>
                <display value="Aluminium"/>
              </coding>
            </material>
            <packaging>
              <type>
                <coding>
                  <system value="http://hl7.org/fhir/packaging-type"/>
                  <code value="100000073517"/>
                  <display value="Inhaler"/>
                </coding>
              </type>
              <quantity value="1"/>
              <material>
                <coding>
                  <system value="http://hl7.org/fhir/package-material"/>
                  <code value="200000003219"/>
                  <display value="PolyPropylene"/>
                </coding>
              </material>
              <containedItem>
                <item>
                  <reference>
                    <reference value="urn:uuid:c8e190d8-4559-50e4-ac6f-29387e23124d"/>
                    <display value="Aerolune 25 micrograms inhalation powder"/>
                  </reference>
                </item>
                <amount>
                  <value value="30"/>
                  <unit value="doses"/>
                </amount>
              </containedItem>
            </packaging>
          </packaging>
        </packaging>
      </PackagedProductDefinition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:66755cf6-2049-5707-b6ac-286e9d6e3222"/>
    <resource>
      <RegulatedAuthorization>
        <id value="66755cf6-2049-5707-b6ac-286e9d6e3222"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/RegulatedAuthorization-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>XX/1/25/0003/001</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/marketing-authorisation"/>
          <value value="XX/1/25/0003/001"/>
        </identifier>
        <subject>
          <reference value="urn:uuid:a4f21a66-58aa-557a-950c-e77485f2095e"/>
          <display value="Aerolune 25 micrograms inhalation powder"/>
        </subject>
        <subject>
          <reference value="urn:uuid:0a1360eb-90ba-5079-82e0-6552e0af29d0"/>
          <display value="Aerolune 25 micrograms inhalation powder, 30 doses"/>
        </subject>
        <type>
          <coding>
            <system value="https://fhir.example.org/CodeSystem/authorisation-type"/>
            <code value="marketing-authorisation"/>
            <display value="Marketing authorisation"/>
          </coding>
        </type>
        <region>
          <coding>
            <system value="https://fhir.example.org/CodeSystem/country"/>
            <code value="XX"/>
            <display value="Aldoria"/>
          </coding>
        </region>
        <status>
          <coding>
            <system value="http://hl7.org/fhir/publication-status"/>
            <code value="active"/>
            <display value="Active"/>
          </coding>
        </status>
        <statusDate value="2025-04-07"/>
        <validityPeriod>
          <start value="2025-04-07"/>
          <end value="2030-04-07"/>
        </validityPeriod>
        <holder>
          <reference value="urn:uuid:461d1f28-1907-5dec-94c4-b97638baafda"/>
          <display value="Halvern Therapeutics Ltd"/>
        </holder>
        <regulator>
          <reference value="urn:uuid:79400ffe-3896-5003-880a-10957e142f07"/>
          <display value="Aldorian Medicines Agency"/>
        </regulator>
      </RegulatedAuthorization>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:9f4f53d0-d3d6-50ec-b193-00ad264c25cd"/>
    <resource>
      <Ingredient>
        <id value="9f4f53d0-d3d6-50ec-b193-00ad264c25cd"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/Ingredient-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>lactose monohydrate</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/ingredient"/>
          <value value="MP-0003-lactose-monohydrate"/>
        </identifier>
        <status value="active"/>
        <for>
          <reference value="urn:uuid:c8e190d8-4559-50e4-ac6f-29387e23124d"/>
          <display value="Aerolune 25 micrograms inhalation powder"/>
        </for>
        <role>
          <coding>
            <system value="http://hl7.org/fhir/ingredient-role"/>
            <code value="100000072082"/>
            <display value="Excipient"/>
          </coding>
        </role>
        <allergenicIndicator value="true"/>
        <substance>
          <code>
            <concept>
              <coding>
                <system value="https://fhir.example.org/CodeSystem/substance"/>
                <code value="lactose-monohydrate"/>
                <display value="lactose monohydrate"/>
              </coding>
            </concept>
          </code>
        </substance>
      </Ingredient>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:2bb24c17-631d-5040-bc75-ffebdf141037"/>
    <resource>
      <Ingredient>
        <id value="2bb24c17-631d-5040-bc75-ffebdf141037"/>
        <meta>
          <profile value="http://hl7.org/fhir/uv/emedicinal-product-info/StructureDefinition/Ingredient-uv-epi"/>
        </meta>
        <language value="en"/>
        <text>
          <status value="generated"/>
          <div xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><p>magnesium stearate</p></div>
        </text>
        <identifier>
          <system value="https://fhir.example.org/sid/ingredient"/>
          <value value="MP-0003-magnesium-stearate"/>
        </identifier>
        <status value="active"/>
        <for>
          <reference value="urn:uuid:c8e190d8-4559-50e4-ac6f-29387e23124d"/>
          <display value="Aerolune 25 micrograms inhalation powder"/>
        </for>
        <role>
          <coding>
            <system value="http://hl7.org/fhir/ingredient-role"/>
            <code value="100000072082"/>
            <display value="Excipient"/>
          </coding>
        </role>
        <substance>
          <code>
            <concept>
              <coding>
                <system value="https://fhir.example.org/CodeSystem/substance"/>
                <code value="magnesium-stearate"/>
                <display value="magnesium stearate"/>
              </coding>
            </concept>
          </code>
        </substance>
      </Ingredient>
    </resource>
  </entry>
</Bundle>
