//! The character at each code of each ROM.

/// Marks a code that is blank, or that no single Unicode character describes.
pub(super) const NONE: char = '�';

// The charts run from 0x10 to 0xFF, sixteen codes to a line.
pub(super) const A00: [&str; 15] = [
    "����������������",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}→←",
    "����������������",
    "����������������",
    "�。「」、・ヲァィゥェォャュョッ",
    "ーアイウエオカキクケコサシスセソ",
    "タチツテトナニヌネノハヒフヘホマ",
    "ミムメモヤユヨラリルレロワン゛゜",
    "αäβεμσρg√�jˣ¢£ñö",
    "pqθ∞ΩüΣπ�y千万円÷�█",
];

pub(super) const A02: [&str; 15] = [
    "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}~⌂",
    "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
    "α♪ГπΣσ♬τ🔔ΘΩδ∞♥ε∩",
    "⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
    "°±²³₧µ¶·ω¹º»¼½¾¿",
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
    "àáâãäåæçèéêëìíîï",
    "ðñòóôõö÷øùúûüýþÿ",
];

pub(super) const CYRILLIC: [&str; 15] = [
    "����������������",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[¢]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz���↵�",
    "����������������",
    "����������������",
    "БГЁЖЗИЙЛПУФЧШЪЫЭ",
    "ЮЯбвгёжзийклмнпт",
    "чшъыьэюя«»„”№¿ƒ£",
    "�����×�ⅠⅡ↑↓⇤⇥��·",
    "ДЦЩдфцщ´¨˜éçĳ🔔◌○",
    "¼⅓½¾���������§¶█",
];

/// The characters are as the MIT-licensed Python package RPLCD 1.4.0 lists them for the ST7066U-0B.
pub(super) const WESTERN: [&str; 15] = [
    "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫��²³",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[\\]^_",
    "‘abcdefghijklmno",
    "pqrstuvwxyz{|}~⌂",
    "ÇüéâäàåçêëèïîìÄÅ",
    "ÉæÆôöòûùÿÖÜñÑªº¿",
    "áíóú¢£¥₧ƒ¡ÃãÕõØø",
    "˙¨°`´½¼×÷≤≥«»≠√‾",
    "⌠⌡∞◸↵↑↓→←┌┐└┘·®©",
    "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
    "βγδεζηθικλμνξπρσ",
    "τυχψω▼▶◀�↤�⇥☐━��",
];

/// Model-labelled from the dots, beside luma.oled's partial list. A doubtful code is left out.
pub(super) const WESTERN1: [&str; 15] = [
    "����������������",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}→←",
    "ÛÙÚÜûùúÔÒÓºôòóö¿",
    "ÊÈÉËêèéë�Ä�âàáä�",
    "�îìíï¡Ññ�������Æ",
    "§±ü↑↓↵ƒ£����¶½⅓¼",
    "�ĿÐßç�¤�µ�ÿÃ¢ãÕõ",
    "˙¨°�´˜÷«»ŀ\\×®©�≡",
    "α�����ρ������ЯЮШ",
    "��θ∞ΩβΣ‾����Й��█",
];

/// Beyond ASCII and the katakana, the characters are model-labelled from the datasheet's table.
pub(super) const ST7032: [&str; 15] = [
    "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}→←",
    "ÇüéâäàåçêëèïîìÄÅ",
    "ÉæÆôöòûùÿÖÜñÑªº¿",
    "�。「」、・ヲァィゥェォャュョッ",
    "ーアイウエオカキクケコサシスセソ",
    "タチツテトナニヌネノハヒフヘホマ",
    "ミムメモヤユヨラリルレロワン゛゜",
    "áíóú¢£¥₧ƒ¡ÃãÕõØø",
    "˙¨°`´½¼×÷≤≥«»≠√‾",
];

// An alias is a first code and the characters for the codes from there on.
pub(super) const A00_ALIASES: [(u8, &str); 8] = [
    HALF_WIDTH_KANA,
    (0xA5, "·"),
    (0xDF, "°"),
    (0xE2, "ß"),
    (0xE4, "\u{B5}"),
    (0xED, "Ⱡ"),
    (0xF4, "\u{2126}"),
    (0xF6, "∑"),
];

pub(super) const A02_ALIASES: [(u8, &str); 13] = [
    (0x10, "⏵⏴"),
    (0x10, "►◄"),
    (0x16, "⏺↲"),
    (0x1E, "⏶⏷"),
    (0x62, "Ь"),
    (0x92, "\u{393}"),
    (0x94, "∑"),
    (0x96, "♫"),
    (0x99, "ϴ\u{2126}"),
    (0xB5, "\u{3BC}"),
    (0xD8, "\u{3A6}"),
    (0xD8, "\u{424}"),
    (0xF8, "φ"),
];

pub(super) const CYRILLIC_ALIASES: [(u8, &str); 4] =
    [(0x62, "Ь"), (0x7E, "↲"), (0xA2, "\u{CB}"), (0xB5, "\u{EB}")];

pub(super) const WESTERN_ALIASES: [(u8, &str); 7] = [
    (0xB2, "˚"),
    (0xC4, "↲"),
    (0xDA, "∑"),
    (0xDE, "\u{2126}"),
    (0xE0, "ß"),
    (0xEA, "\u{B5}"),
    (0xF6, "►◄"),
];

pub(super) const WESTERN1_ALIASES: [(u8, &str); 5] =
    [(0xB5, "↲"), (0xC8, "\u{3BC}"), (0xD2, "˚"), (0xF4, "\u{2126}"), (0xF6, "∑")];

pub(super) const ST7032_ALIASES: [(u8, &str); 5] =
    [(0x1A, "∑"), (0x1E, "\u{2126}"), HALF_WIDTH_KANA, (0xA5, "·"), (0xF2, "˚")];

const HALF_WIDTH_KANA: (u8, &str) =
    (0xA1, "｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ");
