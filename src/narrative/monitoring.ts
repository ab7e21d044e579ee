/** "Additional monitoring", as the statement beside the black triangle has it in the languages of the EEA. */
const MONITORING =
  /additional monitoring|seguimiento adicional|monitori[zs]ação adicional|monitoraggio addizionale|surveillance supplémentaire|zusätzlichen Überwachung|aanvullende monitoring|supplerende overvågning|utökad övervakning|særlig overvåking|sérstöku eftirliti|lisäseuranta|täiendava\S* järelevalve|täiendavat järelevalvet|papildu uzraudzīb|papildoma .{0,20}stebėsena|dodatkowo monitorowan|dalšímu sledování|ďalšieho monitorovania|dodatno spremlja|dodatnim praćenjem|fokozott felügyelet|monitorizări suplimentare|допълнително наблюдение|συμπληρωματική παρακολούθηση|monitoraġġ addizzjonali|faireachán breise/iu;
const MOST_MARKUP = 600;
const MOST_TEXT = 120;

/** Whether the sentence that starts here in sanitised HTML, in the same paragraph, is that statement. */
export function opensWithMonitoring(html: string, start: number): boolean {
  const [line = ''] = html.slice(start, start + MOST_MARKUP).split(/<(?:img|\/?(?:p|div|li|td|th))\b/);
  const [sentence = ''] = line
    .replace(/<[^>]*>?/g, '')
    .replace(/\s+/g, ' ')
    .split('.');
  return MONITORING.test(sentence.slice(0, MOST_TEXT));
}
