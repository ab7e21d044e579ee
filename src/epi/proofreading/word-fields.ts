// What Word leaves in a text when a field breaks, or is exported as its code.

/** Word's own message, as its translations have it. Most open with their word for "Error!". */
const BROKEN = [
  'Reference source not found|Bookmark not defined|Not a valid (?:link|bookmark self-reference)',
  'No text of specified style in document|Hyperlink reference not valid',
  'Verweisquelle konnte nicht gefunden werden|Textmarke nicht definiert',
  'Source du renvoi introuvable|Signet non défini',
  'No se encuentra el origen de la referencia|Marcador no definido',
  'L.origine riferimento non è stata trovata|Il segnalibro non è definito',
  'A origem da referência não foi encontrada|Fonte de referência não encontrada|(?:Marcador|Indicador) não definido',
  'Verwijzingsbron niet gevonden|Bladwijzer niet gedefinieerd',
  'Hittar inte referenskälla|Bokmärket är inte definierat',
  'Henvisningskilde ikke fundet|Bogmærke er ikke defineret',
  'Fant ikke referansekilden|Bokmerke er ikke definert',
  'Viitteen lähdettä ei löytynyt|Kirjanmerkkiä ei ole määritetty',
  'Nie można odnaleźć źródła odwołania|Nie zdefiniowano zakładki',
  'Nenalezen zdroj odkazů|Záložka není definována',
  'Nenašiel sa žiaden zdroj odkazov|Záložka nie je definovaná',
  'A hivatkozási forrás nem található|A könyvjelző nem létezik',
  'Fără sursă de referință|Marcaj în document nedefinit',
  'Izvor reference nije pronađen|Vira sklicevanja ni bilo mogoče najti',
  'Το αρχείο προέλευσης της αναφοράς δεν βρέθηκε|Δεν έχει οριστεί σελιδοδείκτης',
  'Источник ссылки не найден|Закладка не определена|Джерело посилання не знайдено',
  'Източникът на препратката не е намерен',
  'Başvuru kaynağı bulunamadı|Yer işareti tanımlanmamış',
  'لم يتم العثور على مصدر المرجع|מקור ההפניה לא נמצא',
  '参照元が見つかりません|ブックマークが定義されていません|未找到引用源|未定义书签|找不到參照來源|참조 원본을 찾을 수 없습니다',
];
/** Catches the messages that the list lacks. */
const ERROR_WORD =
  'Error|Fehler|Erreur|Errore|Erro|Fout|Fel|Fejl|Feil|Virhe|Błąd|Chyba|Hiba|Eroare|Pogreška|Napaka|Klaida|Kļūda|Tõrge|Σφάλμα|Ошибка|Помилка|Грешка|Hata';

export const BROKEN_REFERENCE = new RegExp(
  `(?:(?<!\\p{L})(?:${ERROR_WORD})\\s?!\\s[^.!]{5,70})|${BROKEN.join('|').replaceAll(' ', '\\s')}`,
  'gu',
);

export const FIELD_CODE = new RegExp(
  [
    String.raw`\b(?:PAGE|NOTE)?REF\s+(?:_\w+|\w+\s+\\[a-z*])`,
    String.raw`\b(?:HYPERLINK|INCLUDEPICTURE|INCLUDETEXT|TOC|XE|STYLEREF)\s+(?:["“\\]|https?:)\S*`,
    String.raw`\b(?:SEQ\s+\S+\s+\\\S*|EQ\s+\\\S+|SYMBOL\s+\d+\s+\\\w)`,
    String.raw`\b(?:MERGEFIELD|DOCPROPERTY|DOCVARIABLE|MACROBUTTON|ADDIN)\s+\S+|\bFORM(?:TEXT|CHECKBOX|DROPDOWN)\b`,
    String.raw`\\\*\s*(?:MERGEFORMAT|ARABIC|CHARFORMAT)`,
  ].join('|'),
  'g',
);
