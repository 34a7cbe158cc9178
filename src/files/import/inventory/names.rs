//! The names that columns go by, in English, Chinese and Spanish.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::numbers::narrow;
use crate::files::Role;

/// For each role its sure names, then those that also have other meanings. Earlier names are preferred.
const NAMES: [(Role, &str, &str); 20] = [
    (
        Role::Container,
        "container contenedor cntr ctnr ctn ctr cont unit equipment equip eq box sigla matricula \
         箱号 集装箱号 集装箱 集装箱编号 箱编号 柜号 货柜号 箱號 櫃號 貨櫃號碼 貨櫃號 集裝箱號",
        "id unidad equipo",
    ),
    (
        Role::Position,
        "yardposition ylocation yloc ypos yardpos yardlocation yardloc yardslot yardcell yardaddress posicionpatio ubicacionpatio \
         posicionenpatio ubicacionenpatio position posicion location ubicacion localizacion pos loc \
         场箱位 堆场位置 堆场箱位 场位 场地位置 堆存位置 当前位置 箱位 位置 場箱位 堆場位置 儲位 储位 櫃位",
        "slot cell address celda",
    ),
    (Role::Block, "block blk bloque 箱区 街区 区号 块区 堆区 场区 箱區 區塊", "area zone zona modulo 区 區 区域"),
    (Role::Bay, "bay bahia 贝位 贝 倍位 倍 貝位 貝", "位"),
    (Role::Stack, "stack pila column columna col row fila 列 列位 排 排位 栈 堆栈 堆垛", "lane hilera carril calle 行"),
    (Role::Tier, "tier nivel piso level layer 层 层位 层数 层高 層 層位 層數", "altura height alto lvl 高度"),
    (
        Role::Order,
        "loadorder loadingorder loadsequence loadingsequence loadseq loadingseq ldseq loadpriority loadingpriority \
         stowsequence stowseq stoworder ordencarga ordendecarga secuenciacarga secuenciadecarga ordenembarque ordendeembarque \
         secuenciaembarque secuenciadeembarque retrievalorder \
         装船顺序 装船序号 装船次序 装船序 装载顺序 发箱顺序 配载顺序 作业顺序 裝船順序 裝船序號 裝載順序",
        "order sequence seq secuencia orden priority prioridad prio sec load 顺序 次序 优先级 順序",
    ),
    (
        Role::Vessel,
        "obactualvisit obvisit obcarrier obvessel outboundvessel outboundcarrier outboundvisit outvessel exportvessel \
         departurevessel vesselvisit vesselvoyage vslvoy vessel vsl ship buque nave barco motonave \
         出口船名 出口船名航次 船名航次 船名 船舶 船舶名称 英文船名 中文船名",
        "visit 船",
    ),
    (Role::Voyage, "obvoyage outboundvoyage voyage voy viaje 出口航次 航次", ""),
    (
        Role::Port,
        "pod portofdischarge dischargeport dischport dischargingport puertodedescarga puertodescarga 卸货港 卸港 卸貨港",
        "port dstport destport finalport destinationport destination puertodedestino puertodestino puerto destino 目的港",
    ),
    (
        Role::Weight,
        "vgm vgmweight grossweight grosswt grossmass weight wt wgt pesobruto peso 箱重 总重 毛重 重量 箱货重 總重",
        "gross mass kg",
    ),
    (
        Role::Size,
        "size length len sz tamano longitud pies sizetype sztp isotype typeiso iso 尺寸 箱尺寸 尺码 箱长 箱型尺寸 呎吋",
        "type tipo ft feet ctype ctypecd equipmenttype eqtype isocode isogroup tipoiso tipodecontenedor 箱型 箱类 柜型 櫃型",
    ),
    (Role::Locked, "locked lock bloqueado bloqueada 锁定 鎖定", ""),
    (Role::Work, "works work workmin worktime workingtime trabajo tiempodetrabajo 作业时间", ""),
    (
        Role::Reefer,
        "reefer rf rfr rfcfg rffg rfflag reqspower requirespower",
        "power powered plugged temp settemp reqtemp tempreq tempreqd temprequired requiredtemp setpoint",
    ),
    (
        Role::Hazardous,
        "imdg dg dgr dgflag dgfg dgclass haz hazclass imoclass claseimo unno undg unnumber",
        "imo un onu",
    ),
    (Role::OutOfGauge, "oog oogflag oogfg odc", "oh ow"),
    (Role::Hold, "hold holds onhold held holdflag holdfg customshold stopvsl stopvessel", ""),
    (Role::Special, "special specialcargo specialhandling specialstow cargaespecial 特种箱 特殊箱 特種箱", ""),
    (
        Role::QuayCrane,
        "quaycrane qc sts gruamuelle gruadeportico gruaportico 岸桥 桥吊 桥机 岸橋 橋吊",
        "crane grua pow pointofwork",
    ),
];

/// Words around a name that do not change its meaning.
const BEFORE: &[&str] = &[
    "yard",
    "yd",
    "current",
    "cur",
    "container",
    "contenedor",
    "cntr",
    "ctn",
    "unit",
    "box",
    "is",
    "location",
    "position",
    "ubicacion",
    "loc",
    "pos",
    "slot",
    "是否",
    "numerodel",
    "numerode",
    "numero",
    "nrode",
    "nro",
    "numde",
    "num",
    "node",
    "no",
    "nde",
    "n",
    "id",
    "codigode",
    "codigo",
    "cod",
    "nombredel",
    "nombre",
    "堆场",
    "场",
    "当前",
    "堆場",
];
const AFTER: &[&str] = &[
    "number", "numero", "nbr", "num", "nro", "no", "nr", "id", "code", "name", "index", "kgs", "kg", "tons", "ton",
    "tn", "mt", "t", "lbs", "lb", "ft", "min", "s", "yn", "yesno", "enpatio", "patio", "号", "號", "号码", "號碼",
    "代码", "名称",
];

/// For names too varied to list. Such a name holds a word from the first list, one from the second if
/// there is any, and none from the third.
const PHRASES: [(Role, &str, &str, &str); 8] = [
    (
        Role::Reefer,
        "reefer refriger frigor temperat enchuf 冷藏 冷冻 冷箱 冷凍 冷櫃 温度 溫度",
        "",
        "ambient block bay slot zone area",
    ),
    (
        Role::Hazardous,
        "hazard hazmat danger imdg peligr 危险 危品 危规 危险品 危險 联合国",
        "",
        "block bay slot zone area",
    ),
    (
        Role::OutOfGauge,
        "outofgauge overheight overwidth overlength overdim oversize sobredim sobremed extradim 超限 超高 超宽 超长 超寬",
        "",
        "",
    ),
    (Role::Hold, "retenid retencion inmoviliz 扣留 扣箱 扣货 扣關 扣关", "", ""),
    (Role::Order, "time hora 时间 時間", "load carga embarque 装船 裝船", "unload descarga desembarque work"),
    (
        Role::Order,
        "seq sec order orden 顺序 序号 次序 順序 序號",
        "load stow carga embarque estiba 装船 裝船 装载 裝載 配载 配載 发箱",
        "unload descarga desembarque sect secc date fecha time 卸",
    ),
    (
        Role::Voyage,
        "voy viaje 航次",
        "out dep export load next salida embarque 出口",
        "vessel vsl buque date fecha time 船名",
    ),
    (
        Role::Vessel,
        "vessel vsl carrier buque nave 船名 船舶",
        "out dep export load next salida embarque 出口 装船 裝船",
        "bay row tier pos slot date fecha time etd voy viaje type tipo mode port unload route operator line agent serv 位 时间",
    ),
];

/// Words that only suggest a role, and words that rule it out.
const HINTS: [(Role, &str, &str); 4] = [
    (Role::Block, "yard section seccion sector patio block bloque 堆场 堆場 区 區", ""),
    (Role::Size, "size length iso tamano type tipo 尺寸 箱型", ""),
    (
        Role::Weight,
        "weight wgt peso 重",
        "tare tara empty vacio max limit payload net class cargo 皮 自重 净 限 货重 级",
    ),
    (
        Role::Port,
        "port pod dest dst disch puerto 港",
        "load pol orig carga embarque from import export transport 装 起",
    ),
];

/// How well a column's name fits a role. Less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NameMatch {
    /// Whether the name has other meanings too, so that the cells must bear it out.
    pub is_loose: bool,
    /// "Yard bay" outranks a plain "Bay" beside it, which is then the ship's.
    is_plain: bool,
    rank: usize,
}

pub(in crate::files::import) fn is_column_name(text: &str) -> bool {
    role_of(text).is_some()
}

pub(in crate::files::import) fn role_named(name: &str) -> Option<Role> {
    role_of(name).map(|(role, _)| role)
}

pub(super) fn role_of(name: &str) -> Option<(Role, NameMatch)> {
    if name.len() > 80 || !name.contains(char::is_alphabetic) {
        return None;
    }
    let name = narrow(name);
    let (outside, inside) = name.split_once(['(', '[']).unwrap_or((&name, ""));
    // Brackets mostly hold a unit, but "Position (ship)" is no place in the yard.
    let is_aboard = ["ship", "vessel", "stow", "plan", "buque", "船"].iter().any(|word| key(inside).contains(word));
    let whole = key(outside);
    let (latin, chinese): (String, String) = key(&name).chars().partition(char::is_ascii);
    let is_bilingual = !latin.is_empty() && !chinese.is_empty();
    let found = look_up(&whole)
        .or_else(|| is_bilingual.then(|| look_up(&chinese).or_else(|| look_up(&latin))).flatten())
        .or_else(|| by_words(&whole));
    found.filter(|(role, _)| !is_aboard || !matches!(role, Role::Position | Role::Bay | Role::Stack | Role::Tier))
}

fn by_words(key: &str) -> Option<(Role, NameMatch)> {
    let fits = |&(_, kind, purpose, never): &(Role, &str, &str, &str)| {
        holds_any(key, kind) && (purpose.is_empty() || holds_any(key, purpose)) && !holds_any(key, never)
    };
    let (role, ..) = PHRASES.into_iter().find(fits)?;
    // Beside an outbound vessel, a plain "Vessel" is the inbound one.
    Some((role, NameMatch { is_loose: false, is_plain: true, rank: if role == Role::Vessel { 0 } else { usize::MAX } }))
}

/// Whether a name that is not known has a word that suggests the role.
pub(super) fn hints_at(name: &str, role: Role) -> bool {
    role_of(name).is_none()
        && HINTS.iter().any(|&(hinted, words, _)| hinted == role && holds_any(&key(name), words))
        && !rules_out(name, role)
}

/// Whether the name has a word that speaks against the role, as "tare" does against the weight.
pub(super) fn rules_out(name: &str, role: Role) -> bool {
    HINTS.iter().any(|&(hinted, _, never)| hinted == role && holds_any(&key(name), never))
}

/// Runs of letters and runs of digits. A capital after a small letter starts a new one.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric());
        let mut last = rest.chars().next()?;
        let ends = |&(_, c): &(usize, char)| {
            let before = std::mem::replace(&mut last, c);
            !c.is_alphanumeric() || c.is_numeric() != before.is_numeric() || c.is_uppercase() && before.is_lowercase()
        };
        let word;
        (word, rest) = rest.split_at(rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at));
        Some(word)
    })
}

pub(super) fn holds_any(key: &str, words: &str) -> bool {
    words.split_whitespace().any(|word| key.contains(word))
}

/// Whether the name, or one of its words, is among these.
pub(super) fn has_word(name: &str, wanted: &str) -> bool {
    words(name).map(key).chain([key(name)]).any(|word| wanted.split_whitespace().any(|known| known == word))
}

/// A name's last word, in lower case: "Work (mins)" gives "mins".
pub(super) fn last_word(name: &str) -> String {
    narrow(name).rsplit(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty()).unwrap_or("").to_lowercase()
}

fn look_up(key: &str) -> Option<(Role, NameMatch)> {
    static KNOWN: LazyLock<HashMap<&str, (Role, NameMatch)>> = LazyLock::new(|| {
        let ranked = |role, is_loose, names: &'static str| {
            names
                .split_whitespace()
                .enumerate()
                .map(move |(rank, name)| (name, (role, NameMatch { is_loose, is_plain: true, rank })))
        };
        NAMES
            .iter()
            .flat_map(|&(role, sure, loose)| ranked(role, false, sure).chain(ranked(role, true, loose)))
            .collect()
    });
    let ends = || [key].into_iter().chain(AFTER.iter().filter_map(|after| key.strip_suffix(after)));
    let cores = || ends().flat_map(without_a_word_before);
    let &(role, fit) =
        ends().chain(cores()).chain(cores().flat_map(without_a_word_before)).find_map(|core| KNOWN.get(core))?;
    Some((role, NameMatch { is_plain: !["yard", "场", "堆场"].iter().any(|yard| key.starts_with(yard)), ..fit }))
}

fn without_a_word_before(key: &str) -> impl Iterator<Item = &str> {
    BEFORE.iter().filter_map(move |before| key.strip_prefix(before))
}

/// A name in lower case, without accents, spaces or punctuation.
pub(in crate::files::import) fn key(name: &str) -> String {
    let plain = |c| match c {
        'á' | 'à' => 'a',
        'é' | 'è' => 'e',
        'í' | 'ì' => 'i',
        'ó' | 'ò' => 'o',
        'ú' | 'ü' => 'u',
        'ñ' => 'n',
        other => other,
    };
    name.chars().flat_map(char::to_lowercase).filter(|&c| c.is_alphanumeric() && c != 'º').map(plain).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_the_usual_spellings() {
        for (role, names) in [
            (Role::Container, "Container No.|Unit Nbr|ctnno|CNTR_ID|Nº de Contenedor|箱号 Container|containerNumber"),
            (Role::Position, "yardpos|Current Position|Ubicación|场箱位|YARD LOCATION"),
            (Role::Bay, "Bay #|BAHÍA|Bahi\u{301}a|贝位号|Yard Bay|ＢＡＹ|贝(Bay)"),
            (Role::Order, "Load Seq|Secuencia de carga|load_order|Seq. No."),
            (Role::Order, "Planned Load Sequence|Sec. Embarque|Orden de estiba|配载序号"),
            (Role::Vessel, "Out Carrier|Dep. Vessel|出口船舶|Buque de salida|Loading Vessel|Next Vessel"),
            (Role::Weight, "Weight (kg)|ctnWeight|Peso [t]|gross_weight_kg|箱重（吨）"),
            (Role::Stack, "unit_location_stack|Yard Position Row|container.slot.column"),
            (Role::Reefer, "Reqs Power|Is Reefer|Temp (C)|Temperatura|是否冷藏"),
            (Role::Hazardous, "IMDG|UnNo|IMO Class|Mercancía peligrosa|危险品类别"),
            (Role::OutOfGauge, "Is OOG|Over Height (cm)|Sobredimensionado|超限"),
            (Role::Hold, "Hold|Customs Hold|Retenido|海关扣留"),
            (Role::Vessel, "O/B Actual Visit|vesselName|Buque"),
        ] {
            for name in names.split('|') {
                assert_eq!(role_of(name).map(|(role, _)| role), Some(role), "{name}");
            }
        }
    }

    #[test]
    fn leaves_the_ships_slots_and_other_columns_alone() {
        for name in ["Stowage Position", "Vessel Bay", "船箱位", "Position (ship)", "I/B Actual Visit", "tare", "序号"]
            .into_iter()
            .chain([
                "Unload Seq",
                "集装箱序号",
                "Outbound Vessel Operator",
                "Stow Section",
                "Carrier",
                "Vessel Departure Date",
                "Outbound Vessel Bay",
            ])
        {
            assert_eq!(role_of(name), None, "{name}");
        }
    }
}
