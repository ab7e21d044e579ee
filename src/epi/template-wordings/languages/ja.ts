import type { Wordings } from '../wordings.js';

export const ja: Wordings = {
  source: 'documents',
  headings: {
    indications: ['効能(又は|)効果 *', '効能 効果 *', '効能又は効果に関連する注意', 'この薬の効果は'],
    dosage: ['用法(及び|)用量~', '用法 用量~', 'この薬の使い方は', '使用量および回数'],
    contraindications: ['禁忌 *', '併用禁忌 *'],
    warnings: ['警告', '重要な基本的注意', '使用上の注意', '慎重投与 *', '特定の背景を有する患者に関する注意'],
    interactions: ['相互作用', '併用(禁忌|注意) *'],
    driving: ['(自動車の|)運転~ *'],
    'side-effects': ['(重大な|その他の|)副作用(は|)'],
    overdose: ['過量投与', '多く使用した時~ *'],
    'missed-dose': ['(飲み|使用し)忘れた~ *'],
    ingredients: ['組成 (性状|)', '添加(剤|物)', '(有効|)成分', 'この薬に含まれているのは'],
    storage: ['貯法', '保管方法~', '取扱い上の注意', 'この薬の保管方法は'],
  },
  words: {
    pregnancy: ['妊婦~', '生殖能を有する者'],
    'breast-feeding': ['授乳婦~'],
    children: ['小児~'],
    alcohol: ['アルコール', '飲酒'],
  },
  useIn: [],
  lookAlikes: [],
  placeholders: ['準備中', '未記入', '未定'],
};
