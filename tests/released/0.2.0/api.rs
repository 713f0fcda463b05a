// Written by record.py from the released build. Never edit or regenerate it.

// sitegrid::Angle
fn promise_1(value: sitegrid::Angle) { let sitegrid::Angle { .. } = value;  }
const _: sitegrid::Angle = sitegrid::Angle::ZERO;
const fn promise_2<>(p0: f64) -> sitegrid::Angle { sitegrid::Angle::from_degrees(p0) }
fn promise_3<>(p0: f64) -> sitegrid::Angle { sitegrid::Angle::from_radians(p0) }
fn promise_4<>(p0: f64) -> sitegrid::Angle { sitegrid::Angle::from_seconds(p0) }
fn promise_5<>(p0: sitegrid::Angle) -> f64 { sitegrid::Angle::degrees(p0) }
fn promise_6<>(p0: sitegrid::Angle) -> f64 { sitegrid::Angle::radians(p0) }
fn promise_7<>(p0: sitegrid::Angle) -> f64 { sitegrid::Angle::seconds(p0) }
fn promise_8<>(p0: sitegrid::Angle, p1: usize) -> std::string::String { sitegrid::Angle::bearing(p0, p1) }
fn promise_9<'a>(p0: &'a str) -> sitegrid::Result<sitegrid::Angle> { sitegrid::Angle::parse_direction(p0) }
fn promise_10() where sitegrid::Angle: std::marker::Send {}
fn promise_11() where sitegrid::Angle: std::marker::Sync {}
fn promise_12() where sitegrid::Angle: std::marker::Unpin {}
fn promise_13() where sitegrid::Angle: std::panic::UnwindSafe {}
fn promise_14() where sitegrid::Angle: std::panic::RefUnwindSafe {}
fn promise_15() where sitegrid::Angle: std::clone::Clone {}
fn promise_16() where sitegrid::Angle: std::marker::Copy {}
fn promise_17() where sitegrid::Angle: std::fmt::Debug {}
fn promise_18() where sitegrid::Angle: std::default::Default {}
fn promise_19() where sitegrid::Angle: std::cmp::PartialEq {}
fn promise_20() where sitegrid::Angle: std::cmp::PartialOrd {}
fn promise_21() where sitegrid::Angle: serde::Serialize {}
fn promise_22() where sitegrid::Angle: std::str::FromStr<Err = sitegrid::Error> {}
fn promise_23() where sitegrid::Angle: std::fmt::Display {}
fn promise_24() where sitegrid::Angle: std::ops::Add<Output = sitegrid::Angle> {}
fn promise_25() where sitegrid::Angle: std::ops::Sub<Output = sitegrid::Angle> {}
fn promise_26() where sitegrid::Angle: std::ops::Neg<Output = sitegrid::Angle> {}
fn promise_27() where sitegrid::Angle: std::ops::Mul<f64, Output = sitegrid::Angle> {}

// sitegrid::Datum
fn promise_28(value: sitegrid::Datum) { match value {
    sitegrid::Datum::Nad27 => {  }
    sitegrid::Datum::Nad83 { 0: f_0 } => { let _: sitegrid::Realization = f_0; }
    sitegrid::Datum::Natrf2022 => {  }
    sitegrid::Datum::OldHawaiian => {  }
    sitegrid::Datum::PuertoRico => {  }
    sitegrid::Datum::AmericanSamoa1962 => {  }
    sitegrid::Datum::Foreign { 0: f_0 } => { let _: sitegrid::Ellipsoid = f_0; }
    sitegrid::Datum::Patrf2022 => {  }
    sitegrid::Datum::Catrf2022 => {  }
    sitegrid::Datum::Matrf2022 => {  }
    sitegrid::Datum::Guam1963 => {  }
    sitegrid::Datum::Wgs84 => {  }
    _ => {}
} }
fn promise_29<>(p0: sitegrid::Datum) -> sitegrid::Ellipsoid { sitegrid::Datum::ellipsoid(p0) }
fn promise_30() where sitegrid::Datum: std::marker::Send {}
fn promise_31() where sitegrid::Datum: std::marker::Sync {}
fn promise_32() where sitegrid::Datum: std::marker::Unpin {}
fn promise_33() where sitegrid::Datum: std::panic::UnwindSafe {}
fn promise_34() where sitegrid::Datum: std::panic::RefUnwindSafe {}
fn promise_35() where sitegrid::Datum: std::clone::Clone {}
fn promise_36() where sitegrid::Datum: std::marker::Copy {}
fn promise_37() where sitegrid::Datum: std::fmt::Debug {}
fn promise_38() where sitegrid::Datum: std::cmp::PartialEq {}
fn promise_39() where sitegrid::Datum: std::fmt::Display {}
fn promise_40() where sitegrid::Datum: serde::Serialize {}
fn promise_41() where sitegrid::Datum: std::str::FromStr<Err = sitegrid::Error> {}

// sitegrid::DatumShift
fn promise_42(value: sitegrid::DatumShift) { let sitegrid::DatumShift { .. } = value;  }
fn promise_43<>(p0: sitegrid::Datum, p1: sitegrid::Datum, p2: std::option::Option<&std::path::Path>) -> sitegrid::Result<sitegrid::DatumShift> { sitegrid::DatumShift::new(p0, p1, p2) }
fn promise_44<'a>(p0: &'a sitegrid::DatumShift) -> &'a [std::string::String] { sitegrid::DatumShift::warnings(p0) }
fn promise_45<'a>(p0: &'a sitegrid::DatumShift) -> bool { sitegrid::DatumShift::is_approximate(p0) }
fn promise_46<'a>(p0: &'a sitegrid::DatumShift, p1: sitegrid::LatLon) -> sitegrid::Result<sitegrid::LatLon> { sitegrid::DatumShift::apply(p0, p1) }
fn promise_47() where sitegrid::DatumShift: std::marker::Send {}
fn promise_48() where sitegrid::DatumShift: std::marker::Sync {}
fn promise_49() where sitegrid::DatumShift: std::marker::Unpin {}
fn promise_50() where sitegrid::DatumShift: std::panic::UnwindSafe {}
fn promise_51() where sitegrid::DatumShift: std::panic::RefUnwindSafe {}
fn promise_52() where sitegrid::DatumShift: std::fmt::Debug {}

// sitegrid::Definition
fn promise_53(value: sitegrid::Definition) { let sitegrid::Definition { .. } = value;  }
fn promise_54<>(p0: sitegrid::Datum, p1: sitegrid::Projection, p2: sitegrid::Unit) -> sitegrid::Result<sitegrid::Definition> { sitegrid::Definition::new(p0, p1, p2) }
fn promise_55<'a>(p0: &'a sitegrid::Definition) -> sitegrid::Datum { sitegrid::Definition::datum(p0) }
fn promise_56<'a>(p0: &'a sitegrid::Definition) -> &'a sitegrid::Projection { sitegrid::Definition::projection(p0) }
fn promise_57<'a>(p0: &'a sitegrid::Definition) -> sitegrid::Unit { sitegrid::Definition::unit(p0) }
fn promise_58<'a>(p0: &'a sitegrid::Definition, p1: sitegrid::LatLon) -> sitegrid::Result<sitegrid::Mapped> { sitegrid::Definition::forward(p0, p1) }
fn promise_59<'a>(p0: &'a sitegrid::Definition, p1: sitegrid::GridPoint) -> sitegrid::Result<sitegrid::Mapped> { sitegrid::Definition::inverse(p0, p1) }
fn promise_60<'a>(p0: &'a sitegrid::Definition, p1: sitegrid::Unit) -> sitegrid::Definition { sitegrid::Definition::in_unit(p0, p1) }
fn promise_61() where sitegrid::Definition: std::marker::Send {}
fn promise_62() where sitegrid::Definition: std::marker::Sync {}
fn promise_63() where sitegrid::Definition: std::marker::Unpin {}
fn promise_64() where sitegrid::Definition: std::panic::UnwindSafe {}
fn promise_65() where sitegrid::Definition: std::panic::RefUnwindSafe {}
fn promise_66() where sitegrid::Definition: std::clone::Clone {}
fn promise_67() where sitegrid::Definition: std::fmt::Debug {}
fn promise_68() where sitegrid::Definition: std::cmp::PartialEq {}

// sitegrid::Design
fn promise_69(value: sitegrid::Design) { let sitegrid::Design { .. } = value;  }
fn promise_70<'a>(p0: &'a sitegrid::Design) -> &'a sitegrid::Definition { sitegrid::Design::definition(p0) }
fn promise_71<'a>(p0: &'a sitegrid::Design) -> sitegrid::System { sitegrid::Design::system(p0) }
fn promise_72<'a>(p0: &'a sitegrid::Design) -> std::option::Option<f64> { sitegrid::Design::grid_to_ground(p0) }
fn promise_73<'a>(p0: &'a sitegrid::Design) -> &'a sitegrid::Distortion { sitegrid::Design::distortion(p0) }
fn promise_74<'a>(p0: &'a sitegrid::Design) -> &'a [sitegrid::Finding] { sitegrid::Design::findings(p0) }
fn promise_75<'a>(p0: &'a sitegrid::Design) -> &'a [std::string::String] { sitegrid::Design::warnings(p0) }
fn promise_76<'a>(p0: &'a sitegrid::Design) -> std::string::String { sitegrid::Design::note(p0) }
fn promise_77() where sitegrid::Design: std::marker::Send {}
fn promise_78() where sitegrid::Design: std::marker::Sync {}
fn promise_79() where sitegrid::Design: std::marker::Unpin {}
fn promise_80() where sitegrid::Design: std::panic::UnwindSafe {}
fn promise_81() where sitegrid::Design: std::panic::RefUnwindSafe {}
fn promise_82() where sitegrid::Design: std::clone::Clone {}
fn promise_83() where sitegrid::Design: std::fmt::Debug {}

// sitegrid::Distortion
fn promise_84(value: sitegrid::Distortion) { let sitegrid::Distortion { min_ppm: f_min_ppm, max_ppm: f_max_ppm, mean_ppm: f_mean_ppm, rms_ppm: f_rms_ppm, worst_ppm: f_worst_ppm, worst_ratio: f_worst_ratio, worst_feet_per_mile: f_worst_feet_per_mile, worst_at: f_worst_at, within_10_ppm: f_within_10_ppm, within_20_ppm: f_within_20_ppm, within_50_ppm: f_within_50_ppm, min_convergence: f_min_convergence, max_convergence: f_max_convergence, .. } = value; let _: f64 = f_min_ppm; let _: f64 = f_max_ppm; let _: f64 = f_mean_ppm; let _: f64 = f_rms_ppm; let _: f64 = f_worst_ppm; let _: std::option::Option<f64> = f_worst_ratio; let _: f64 = f_worst_feet_per_mile; let _: sitegrid::LatLon = f_worst_at; let _: f64 = f_within_10_ppm; let _: f64 = f_within_20_ppm; let _: f64 = f_within_50_ppm; let _: sitegrid::Angle = f_min_convergence; let _: sitegrid::Angle = f_max_convergence; }
fn promise_85() where sitegrid::Distortion: std::marker::Send {}
fn promise_86() where sitegrid::Distortion: std::marker::Sync {}
fn promise_87() where sitegrid::Distortion: std::marker::Unpin {}
fn promise_88() where sitegrid::Distortion: std::panic::UnwindSafe {}
fn promise_89() where sitegrid::Distortion: std::panic::RefUnwindSafe {}
fn promise_90() where sitegrid::Distortion: std::clone::Clone {}
fn promise_91() where sitegrid::Distortion: std::fmt::Debug {}
fn promise_92() where sitegrid::Distortion: serde::Serialize {}

// sitegrid::EarthRadius
fn promise_93(value: sitegrid::EarthRadius) { match value {
    sitegrid::EarthRadius::Gaussian => {  }
    sitegrid::EarthRadius::Zone => {  }
    sitegrid::EarthRadius::Given { 0: f_0 } => { let _: sitegrid::Length = f_0; }
    _ => {}
} }
fn promise_94() where sitegrid::EarthRadius: std::marker::Send {}
fn promise_95() where sitegrid::EarthRadius: std::marker::Sync {}
fn promise_96() where sitegrid::EarthRadius: std::marker::Unpin {}
fn promise_97() where sitegrid::EarthRadius: std::panic::UnwindSafe {}
fn promise_98() where sitegrid::EarthRadius: std::panic::RefUnwindSafe {}
fn promise_99() where sitegrid::EarthRadius: std::clone::Clone {}
fn promise_100() where sitegrid::EarthRadius: std::marker::Copy {}
fn promise_101() where sitegrid::EarthRadius: std::fmt::Debug {}
fn promise_102() where sitegrid::EarthRadius: std::default::Default {}
fn promise_103() where sitegrid::EarthRadius: std::cmp::PartialEq {}

// sitegrid::Ellipsoid
fn promise_104(value: sitegrid::Ellipsoid) { let sitegrid::Ellipsoid { .. } = value;  }
const _: sitegrid::Ellipsoid = sitegrid::Ellipsoid::GRS80;
const _: sitegrid::Ellipsoid = sitegrid::Ellipsoid::CLARKE_1866;
fn promise_105<>(p0: sitegrid::Ellipsoid) -> sitegrid::Length { sitegrid::Ellipsoid::semi_major_axis(p0) }
fn promise_106<>(p0: sitegrid::Ellipsoid) -> f64 { sitegrid::Ellipsoid::inverse_flattening(p0) }
fn promise_107<>(p0: sitegrid::Ellipsoid, p1: sitegrid::Angle) -> sitegrid::Length { sitegrid::Ellipsoid::meridian_radius(p0, p1) }
fn promise_108<>(p0: sitegrid::Ellipsoid, p1: sitegrid::Angle) -> sitegrid::Length { sitegrid::Ellipsoid::prime_vertical_radius(p0, p1) }
fn promise_109<>(p0: sitegrid::Ellipsoid, p1: sitegrid::Angle) -> sitegrid::Length { sitegrid::Ellipsoid::gaussian_radius(p0, p1) }
fn promise_110() where sitegrid::Ellipsoid: std::marker::Send {}
fn promise_111() where sitegrid::Ellipsoid: std::marker::Sync {}
fn promise_112() where sitegrid::Ellipsoid: std::marker::Unpin {}
fn promise_113() where sitegrid::Ellipsoid: std::panic::UnwindSafe {}
fn promise_114() where sitegrid::Ellipsoid: std::panic::RefUnwindSafe {}
fn promise_115() where sitegrid::Ellipsoid: std::clone::Clone {}
fn promise_116() where sitegrid::Ellipsoid: std::marker::Copy {}
fn promise_117() where sitegrid::Ellipsoid: std::fmt::Debug {}
fn promise_118() where sitegrid::Ellipsoid: std::cmp::PartialEq {}

// sitegrid::Error
fn promise_119(value: sitegrid::Error) { let sitegrid::Error { .. } = value;  }
fn promise_120<'a>(p0: &'a sitegrid::Error) -> sitegrid::ErrorKind { sitegrid::Error::kind(p0) }
fn promise_121<'a>(p0: &'a sitegrid::Error) -> std::option::Option<&'a str> { sitegrid::Error::key(p0) }
fn promise_122<'a>(p0: &'a sitegrid::Error) -> &'a str { sitegrid::Error::reason(p0) }
fn promise_123() where sitegrid::Error: std::marker::Send {}
fn promise_124() where sitegrid::Error: std::marker::Sync {}
fn promise_125() where sitegrid::Error: std::marker::Unpin {}
fn promise_126() where sitegrid::Error: std::panic::UnwindSafe {}
fn promise_127() where sitegrid::Error: std::panic::RefUnwindSafe {}
fn promise_128() where sitegrid::Error: std::clone::Clone {}
fn promise_129() where sitegrid::Error: std::fmt::Debug {}
fn promise_130() where sitegrid::Error: std::cmp::PartialEq {}
fn promise_131() where sitegrid::Error: std::cmp::Eq {}
fn promise_132() where sitegrid::Error: std::fmt::Display {}
fn promise_133() where sitegrid::Error: std::error::Error {}

// sitegrid::ErrorKind
fn promise_134(value: sitegrid::ErrorKind) { match value {
    sitegrid::ErrorKind::Invalid => {  }
    sitegrid::ErrorKind::Missing => {  }
    sitegrid::ErrorKind::NotFound => {  }
    sitegrid::ErrorKind::Io => {  }
    sitegrid::ErrorKind::WouldOverwrite => {  }
    sitegrid::ErrorKind::TooLarge => {  }
    sitegrid::ErrorKind::OutsideArea => {  }
    sitegrid::ErrorKind::DatumMismatch => {  }
    sitegrid::ErrorKind::Unsupported => {  }
    sitegrid::ErrorKind::Network => {  }
    sitegrid::ErrorKind::Cancelled => {  }
    _ => {}
} }
fn promise_135() where sitegrid::ErrorKind: std::marker::Send {}
fn promise_136() where sitegrid::ErrorKind: std::marker::Sync {}
fn promise_137() where sitegrid::ErrorKind: std::marker::Unpin {}
fn promise_138() where sitegrid::ErrorKind: std::panic::UnwindSafe {}
fn promise_139() where sitegrid::ErrorKind: std::panic::RefUnwindSafe {}
fn promise_140() where sitegrid::ErrorKind: std::clone::Clone {}
fn promise_141() where sitegrid::ErrorKind: std::marker::Copy {}
fn promise_142() where sitegrid::ErrorKind: std::fmt::Debug {}
fn promise_143() where sitegrid::ErrorKind: std::cmp::PartialEq {}
fn promise_144() where sitegrid::ErrorKind: std::cmp::Eq {}
fn promise_145() where sitegrid::ErrorKind: std::hash::Hash {}

// sitegrid::Finding
fn promise_146(value: sitegrid::Finding) { let sitegrid::Finding { rule: f_rule, severity: f_severity, passed: f_passed, verdict: f_verdict, message: f_message, value: f_value, source: f_source, fix: f_fix, key: f_key, .. } = value; let _: std::string::String = f_rule; let _: sitegrid::Severity = f_severity; let _: bool = f_passed; let _: sitegrid::Verdict = f_verdict; let _: std::string::String = f_message; let _: std::option::Option<f64> = f_value; let _: std::string::String = f_source; let _: std::option::Option<std::string::String> = f_fix; let _: std::option::Option<std::string::String> = f_key; }
fn promise_147() where sitegrid::Finding: std::marker::Send {}
fn promise_148() where sitegrid::Finding: std::marker::Sync {}
fn promise_149() where sitegrid::Finding: std::marker::Unpin {}
fn promise_150() where sitegrid::Finding: std::panic::UnwindSafe {}
fn promise_151() where sitegrid::Finding: std::panic::RefUnwindSafe {}
fn promise_152() where sitegrid::Finding: std::clone::Clone {}
fn promise_153() where sitegrid::Finding: std::fmt::Debug {}
fn promise_154() where sitegrid::Finding: serde::Serialize {}

// sitegrid::Geoid
fn promise_155(value: sitegrid::Geoid) { let sitegrid::Geoid { .. } = value;  }
fn promise_156<>(p0: sitegrid::Length) -> sitegrid::Result<sitegrid::Geoid> { sitegrid::Geoid::given(p0) }
fn promise_157<'a>(p0: &'a std::path::Path) -> sitegrid::Result<sitegrid::Geoid> { sitegrid::Geoid::open(p0) }
fn promise_158<'a>(p0: &'a sitegrid::Geoid, p1: sitegrid::LatLon) -> sitegrid::Result<sitegrid::Length> { sitegrid::Geoid::height(p0, p1) }
fn promise_159() where sitegrid::Geoid: std::marker::Send {}
fn promise_160() where sitegrid::Geoid: std::marker::Sync {}
fn promise_161() where sitegrid::Geoid: std::marker::Unpin {}
fn promise_162() where sitegrid::Geoid: std::panic::UnwindSafe {}
fn promise_163() where sitegrid::Geoid: std::panic::RefUnwindSafe {}
fn promise_164() where sitegrid::Geoid: std::clone::Clone {}
fn promise_165() where sitegrid::Geoid: std::fmt::Debug {}
fn promise_166() where sitegrid::Geoid: std::default::Default {}

// sitegrid::GridPoint
fn promise_167(value: sitegrid::GridPoint) { let sitegrid::GridPoint { north: f_north, east: f_east } = value; let _: sitegrid::Length = f_north; let _: sitegrid::Length = f_east; }
const fn promise_168<>(p0: f64, p1: f64, p2: sitegrid::Unit) -> sitegrid::GridPoint { sitegrid::GridPoint::new(p0, p1, p2) }
fn promise_169<>(p0: sitegrid::GridPoint, p1: sitegrid::Unit) -> sitegrid::GridPoint { sitegrid::GridPoint::in_unit(p0, p1) }
fn promise_170<>(p0: sitegrid::GridPoint, p1: sitegrid::GridPoint) -> sitegrid::Length { sitegrid::GridPoint::distance_to(p0, p1) }
fn promise_171<>(p0: sitegrid::GridPoint, p1: sitegrid::GridPoint) -> sitegrid::Angle { sitegrid::GridPoint::azimuth_to(p0, p1) }
fn promise_172<>(p0: sitegrid::GridPoint, p1: sitegrid::Angle, p2: sitegrid::Length) -> sitegrid::GridPoint { sitegrid::GridPoint::toward(p0, p1, p2) }
fn promise_173() where sitegrid::GridPoint: std::marker::Send {}
fn promise_174() where sitegrid::GridPoint: std::marker::Sync {}
fn promise_175() where sitegrid::GridPoint: std::marker::Unpin {}
fn promise_176() where sitegrid::GridPoint: std::panic::UnwindSafe {}
fn promise_177() where sitegrid::GridPoint: std::panic::RefUnwindSafe {}
fn promise_178() where sitegrid::GridPoint: std::clone::Clone {}
fn promise_179() where sitegrid::GridPoint: std::marker::Copy {}
fn promise_180() where sitegrid::GridPoint: std::fmt::Debug {}
fn promise_181() where sitegrid::GridPoint: std::cmp::PartialEq {}
fn promise_182() where sitegrid::GridPoint: serde::Serialize {}
fn promise_183() where sitegrid::GridPoint: std::fmt::Display {}
fn promise_184() where sitegrid::GridPoint: std::ops::Add<Output = sitegrid::GridPoint> {}
fn promise_185() where sitegrid::GridPoint: std::ops::Sub<Output = sitegrid::GridPoint> {}
fn promise_186() where sitegrid::GridPoint: std::ops::Mul<f64, Output = sitegrid::GridPoint> {}

// sitegrid::Heights
fn promise_187(value: sitegrid::Heights) { let sitegrid::Heights { datum: f_datum, offset: f_offset, geoid: f_geoid, .. } = value; let _: sitegrid::VerticalDatum = f_datum; let _: std::option::Option<sitegrid::Length> = f_offset; let _: sitegrid::Geoid = f_geoid; }
fn promise_188<'a>(p0: &'a sitegrid::Heights, p1: sitegrid::Datum, p2: sitegrid::LatLon, p3: sitegrid::Length) -> sitegrid::Result<sitegrid::Length> { sitegrid::Heights::ellipsoid_height(p0, p1, p2, p3) }
fn promise_189() where sitegrid::Heights: std::marker::Send {}
fn promise_190() where sitegrid::Heights: std::marker::Sync {}
fn promise_191() where sitegrid::Heights: std::marker::Unpin {}
fn promise_192() where sitegrid::Heights: std::panic::UnwindSafe {}
fn promise_193() where sitegrid::Heights: std::panic::RefUnwindSafe {}
fn promise_194() where sitegrid::Heights: std::clone::Clone {}
fn promise_195() where sitegrid::Heights: std::fmt::Debug {}
fn promise_196() where sitegrid::Heights: std::default::Default {}

// sitegrid::HotineVariant
fn promise_197(value: sitegrid::HotineVariant) { match value {
    sitegrid::HotineVariant::NaturalOrigin => {  }
    sitegrid::HotineVariant::Center => {  }
} }
fn promise_198() where sitegrid::HotineVariant: std::marker::Send {}
fn promise_199() where sitegrid::HotineVariant: std::marker::Sync {}
fn promise_200() where sitegrid::HotineVariant: std::marker::Unpin {}
fn promise_201() where sitegrid::HotineVariant: std::panic::UnwindSafe {}
fn promise_202() where sitegrid::HotineVariant: std::panic::RefUnwindSafe {}
fn promise_203() where sitegrid::HotineVariant: std::clone::Clone {}
fn promise_204() where sitegrid::HotineVariant: std::marker::Copy {}
fn promise_205() where sitegrid::HotineVariant: std::fmt::Debug {}
fn promise_206() where sitegrid::HotineVariant: std::cmp::PartialEq {}
fn promise_207() where sitegrid::HotineVariant: std::cmp::Eq {}

// sitegrid::LatLon
fn promise_208(value: sitegrid::LatLon) { let sitegrid::LatLon { latitude: f_latitude, longitude: f_longitude } = value; let _: sitegrid::Angle = f_latitude; let _: sitegrid::Angle = f_longitude; }
const fn promise_209<>(p0: f64, p1: f64) -> sitegrid::LatLon { sitegrid::LatLon::from_degrees(p0, p1) }
fn promise_210() where sitegrid::LatLon: std::marker::Send {}
fn promise_211() where sitegrid::LatLon: std::marker::Sync {}
fn promise_212() where sitegrid::LatLon: std::marker::Unpin {}
fn promise_213() where sitegrid::LatLon: std::panic::UnwindSafe {}
fn promise_214() where sitegrid::LatLon: std::panic::RefUnwindSafe {}
fn promise_215() where sitegrid::LatLon: std::clone::Clone {}
fn promise_216() where sitegrid::LatLon: std::marker::Copy {}
fn promise_217() where sitegrid::LatLon: std::fmt::Debug {}
fn promise_218() where sitegrid::LatLon: std::cmp::PartialEq {}
fn promise_219() where sitegrid::LatLon: serde::Serialize {}
fn promise_220() where sitegrid::LatLon: std::str::FromStr<Err = sitegrid::Error> {}
fn promise_221() where sitegrid::LatLon: std::fmt::Display {}

// sitegrid::Length
fn promise_222(value: sitegrid::Length) { let sitegrid::Length { .. } = value;  }
const _: sitegrid::Length = sitegrid::Length::ZERO;
const fn promise_223<>(p0: f64, p1: sitegrid::Unit) -> sitegrid::Length { sitegrid::Length::new(p0, p1) }
const fn promise_224<>(p0: f64) -> sitegrid::Length { sitegrid::Length::from_metres(p0) }
fn promise_225<>(p0: sitegrid::Length, p1: sitegrid::Unit) -> f64 { sitegrid::Length::to(p0, p1) }
fn promise_226<>(p0: sitegrid::Length) -> f64 { sitegrid::Length::metres(p0) }
fn promise_227<>(p0: sitegrid::Length, p1: sitegrid::Unit) -> sitegrid::Length { sitegrid::Length::in_unit(p0, p1) }
fn promise_228<>(p0: sitegrid::Length) -> sitegrid::Unit { sitegrid::Length::unit(p0) }
fn promise_229<>(p0: sitegrid::Length) -> f64 { sitegrid::Length::value(p0) }
fn promise_230() where sitegrid::Length: std::marker::Send {}
fn promise_231() where sitegrid::Length: std::marker::Sync {}
fn promise_232() where sitegrid::Length: std::marker::Unpin {}
fn promise_233() where sitegrid::Length: std::panic::UnwindSafe {}
fn promise_234() where sitegrid::Length: std::panic::RefUnwindSafe {}
fn promise_235() where sitegrid::Length: std::clone::Clone {}
fn promise_236() where sitegrid::Length: std::marker::Copy {}
fn promise_237() where sitegrid::Length: std::fmt::Debug {}
fn promise_238() where sitegrid::Length: std::str::FromStr<Err = sitegrid::Error> {}
fn promise_239() where sitegrid::Length: std::fmt::Display {}
fn promise_240() where sitegrid::Length: serde::Serialize {}
fn promise_241() where sitegrid::Length: std::cmp::PartialEq {}
fn promise_242() where sitegrid::Length: std::cmp::PartialOrd {}
fn promise_243() where sitegrid::Length: std::ops::Add<Output = sitegrid::Length> {}
fn promise_244() where sitegrid::Length: std::ops::Sub<Output = sitegrid::Length> {}
fn promise_245() where sitegrid::Length: std::ops::Neg<Output = sitegrid::Length> {}
fn promise_246() where sitegrid::Length: std::ops::Mul<f64, Output = sitegrid::Length> {}
fn promise_247() where sitegrid::Length: std::ops::Div<f64, Output = sitegrid::Length> {}
fn promise_248() where sitegrid::Length: std::ops::Div<Output = f64> {}

// sitegrid::Mapped
fn promise_249(value: sitegrid::Mapped) { let sitegrid::Mapped { position: f_position, grid: f_grid, scale_factor: f_scale_factor, convergence: f_convergence, .. } = value; let _: sitegrid::LatLon = f_position; let _: sitegrid::GridPoint = f_grid; let _: f64 = f_scale_factor; let _: sitegrid::Angle = f_convergence; }
fn promise_250() where sitegrid::Mapped: std::marker::Send {}
fn promise_251() where sitegrid::Mapped: std::marker::Sync {}
fn promise_252() where sitegrid::Mapped: std::marker::Unpin {}
fn promise_253() where sitegrid::Mapped: std::panic::UnwindSafe {}
fn promise_254() where sitegrid::Mapped: std::panic::RefUnwindSafe {}
fn promise_255() where sitegrid::Mapped: std::clone::Clone {}
fn promise_256() where sitegrid::Mapped: std::marker::Copy {}
fn promise_257() where sitegrid::Mapped: std::fmt::Debug {}
fn promise_258() where sitegrid::Mapped: std::cmp::PartialEq {}

// sitegrid::Project
fn promise_259(value: sitegrid::Project) { let sitegrid::Project { .. } = value;  }
fn promise_260<'a>(p0: &'a std::path::Path) -> sitegrid::Result<sitegrid::Project> { sitegrid::Project::open(p0) }
fn promise_261<'a>(p0: &'a std::path::Path, p1: &str) -> sitegrid::Project { sitegrid::Project::from_text(p0, p1) }
fn promise_262<'a>(p0: &'a sitegrid::Project) -> sitegrid::Result<sitegrid::Design> { sitegrid::Project::design(p0) }
fn promise_263() where sitegrid::Project: std::marker::Send {}
fn promise_264() where sitegrid::Project: std::marker::Sync {}
fn promise_265() where sitegrid::Project: std::marker::Unpin {}
fn promise_266() where sitegrid::Project: std::panic::UnwindSafe {}
fn promise_267() where sitegrid::Project: std::panic::RefUnwindSafe {}
fn promise_268() where sitegrid::Project: std::clone::Clone {}
fn promise_269() where sitegrid::Project: std::fmt::Debug {}
fn promise_270() where sitegrid::Project: std::cmp::PartialEq {}
fn promise_271() where sitegrid::Project: std::cmp::Eq {}

// sitegrid::Projection
fn promise_272(value: sitegrid::Projection) { let sitegrid::Projection { kind: f_kind, origin: f_origin, scale: f_scale, false_origin: f_false_origin } = value; let _: sitegrid::ProjectionKind = f_kind; let _: sitegrid::LatLon = f_origin; let _: f64 = f_scale; let _: sitegrid::GridPoint = f_false_origin; }
fn promise_273() where sitegrid::Projection: std::marker::Send {}
fn promise_274() where sitegrid::Projection: std::marker::Sync {}
fn promise_275() where sitegrid::Projection: std::marker::Unpin {}
fn promise_276() where sitegrid::Projection: std::panic::UnwindSafe {}
fn promise_277() where sitegrid::Projection: std::panic::RefUnwindSafe {}
fn promise_278() where sitegrid::Projection: std::clone::Clone {}
fn promise_279() where sitegrid::Projection: std::marker::Copy {}
fn promise_280() where sitegrid::Projection: std::fmt::Debug {}
fn promise_281() where sitegrid::Projection: std::cmp::PartialEq {}

// sitegrid::ProjectionKind
fn promise_282(value: sitegrid::ProjectionKind) { match value {
    sitegrid::ProjectionKind::TransverseMercator => {  }
    sitegrid::ProjectionKind::Lambert => {  }
    sitegrid::ProjectionKind::LambertTwoParallels { first: f_first, second: f_second } => { let _: sitegrid::Angle = f_first; let _: sitegrid::Angle = f_second; }
    sitegrid::ProjectionKind::Hotine { azimuth: f_azimuth, grid_angle: f_grid_angle, variant: f_variant } => { let _: sitegrid::Angle = f_azimuth; let _: sitegrid::Angle = f_grid_angle; let _: sitegrid::HotineVariant = f_variant; }
    sitegrid::ProjectionKind::TurnedTransverseMercator { rotation: f_rotation } => { let _: sitegrid::Angle = f_rotation; }
    _ => {}
} }
fn promise_283() where sitegrid::ProjectionKind: std::marker::Send {}
fn promise_284() where sitegrid::ProjectionKind: std::marker::Sync {}
fn promise_285() where sitegrid::ProjectionKind: std::marker::Unpin {}
fn promise_286() where sitegrid::ProjectionKind: std::panic::UnwindSafe {}
fn promise_287() where sitegrid::ProjectionKind: std::panic::RefUnwindSafe {}
fn promise_288() where sitegrid::ProjectionKind: std::clone::Clone {}
fn promise_289() where sitegrid::ProjectionKind: std::marker::Copy {}
fn promise_290() where sitegrid::ProjectionKind: std::fmt::Debug {}
fn promise_291() where sitegrid::ProjectionKind: std::cmp::PartialEq {}

// sitegrid::Realization
fn promise_292(value: sitegrid::Realization) { match value {
    sitegrid::Realization::Unstated => {  }
    sitegrid::Realization::Original => {  }
    sitegrid::Realization::Harn { 0: f_0 } => { let _: std::option::Option<u16> = f_0; }
    sitegrid::Realization::Cors96 => {  }
    sitegrid::Realization::Nsrs2007 => {  }
    sitegrid::Realization::Nsrs2011 => {  }
    sitegrid::Realization::Pa11 => {  }
    sitegrid::Realization::Ma11 => {  }
    sitegrid::Realization::Fbn => {  }
    sitegrid::Realization::Pacp00 => {  }
    sitegrid::Realization::Marp00 => {  }
    sitegrid::Realization::Csrs2017 => {  }
    sitegrid::Realization::Csrn2025 => {  }
    _ => {}
} }
fn promise_293() where sitegrid::Realization: std::marker::Send {}
fn promise_294() where sitegrid::Realization: std::marker::Sync {}
fn promise_295() where sitegrid::Realization: std::marker::Unpin {}
fn promise_296() where sitegrid::Realization: std::panic::UnwindSafe {}
fn promise_297() where sitegrid::Realization: std::panic::RefUnwindSafe {}
fn promise_298() where sitegrid::Realization: std::clone::Clone {}
fn promise_299() where sitegrid::Realization: std::marker::Copy {}
fn promise_300() where sitegrid::Realization: std::fmt::Debug {}
fn promise_301() where sitegrid::Realization: std::cmp::PartialEq {}
fn promise_302() where sitegrid::Realization: std::cmp::Eq {}

// sitegrid::Result
use sitegrid::Result as Aliaspromise_303;

// sitegrid::Severity
fn promise_304(value: sitegrid::Severity) { match value {
    sitegrid::Severity::Error => {  }
    sitegrid::Severity::Warning => {  }
    sitegrid::Severity::Reminder => {  }
    _ => {}
} }
fn promise_305() where sitegrid::Severity: std::marker::Send {}
fn promise_306() where sitegrid::Severity: std::marker::Sync {}
fn promise_307() where sitegrid::Severity: std::marker::Unpin {}
fn promise_308() where sitegrid::Severity: std::panic::UnwindSafe {}
fn promise_309() where sitegrid::Severity: std::panic::RefUnwindSafe {}
fn promise_310() where sitegrid::Severity: std::clone::Clone {}
fn promise_311() where sitegrid::Severity: std::marker::Copy {}
fn promise_312() where sitegrid::Severity: std::fmt::Debug {}
fn promise_313() where sitegrid::Severity: std::cmp::PartialEq {}
fn promise_314() where sitegrid::Severity: std::cmp::Eq {}
fn promise_315() where sitegrid::Severity: serde::Serialize {}
fn promise_316() where sitegrid::Severity: serde::Deserialize<'static> {}

// sitegrid::System
fn promise_317(value: sitegrid::System) { let sitegrid::System { .. } = value;  }
fn promise_318<'a>(p0: &'a sitegrid::System, p1: &str, p2: &mut std::vec::Vec<std::string::String>) -> sitegrid::Result<sitegrid::LatLon> { sitegrid::System::locate(p0, p1, p2) }
fn promise_319<>(p0: sitegrid::Datum) -> sitegrid::System { sitegrid::System::geographic(p0) }
fn promise_320<'a>(p0: &'a str, p1: sitegrid::Definition) -> sitegrid::System { sitegrid::System::local(p0, p1) }
fn promise_321<'a>(p0: &'a sitegrid::System) -> &'a str { sitegrid::System::name(p0) }
fn promise_322<'a>(p0: &'a sitegrid::System) -> sitegrid::Datum { sitegrid::System::datum(p0) }
fn promise_323<'a>(p0: &'a sitegrid::System) -> sitegrid::Result<&'a sitegrid::Definition> { sitegrid::System::definition(p0) }
fn promise_324<'a>(p0: &'a sitegrid::System, p1: &str) -> sitegrid::Result<sitegrid::Length> { sitegrid::System::length(p0, p1) }
fn promise_325() where sitegrid::System: std::marker::Send {}
fn promise_326() where sitegrid::System: std::marker::Sync {}
fn promise_327() where sitegrid::System: std::marker::Unpin {}
fn promise_328() where sitegrid::System: std::panic::UnwindSafe {}
fn promise_329() where sitegrid::System: std::panic::RefUnwindSafe {}
fn promise_330() where sitegrid::System: std::clone::Clone {}
fn promise_331() where sitegrid::System: std::fmt::Debug {}
fn promise_332() where sitegrid::System: std::str::FromStr<Err = sitegrid::Error> {}

// sitegrid::Unit
fn promise_333(value: sitegrid::Unit) { match value {
    sitegrid::Unit::Metre => {  }
    sitegrid::Unit::UsSurveyFoot => {  }
    sitegrid::Unit::InternationalFoot => {  }
    _ => {}
} }
const fn promise_334<>(p0: sitegrid::Unit) -> &'static str { sitegrid::Unit::symbol(p0) }
const fn promise_335<>(p0: sitegrid::Unit) -> &'static str { sitegrid::Unit::name(p0) }
fn promise_336() where sitegrid::Unit: std::marker::Send {}
fn promise_337() where sitegrid::Unit: std::marker::Sync {}
fn promise_338() where sitegrid::Unit: std::marker::Unpin {}
fn promise_339() where sitegrid::Unit: std::panic::UnwindSafe {}
fn promise_340() where sitegrid::Unit: std::panic::RefUnwindSafe {}
fn promise_341() where sitegrid::Unit: std::clone::Clone {}
fn promise_342() where sitegrid::Unit: std::marker::Copy {}
fn promise_343() where sitegrid::Unit: std::fmt::Debug {}
fn promise_344() where sitegrid::Unit: std::cmp::PartialEq {}
fn promise_345() where sitegrid::Unit: std::cmp::Eq {}
fn promise_346() where sitegrid::Unit: std::hash::Hash {}
fn promise_347() where sitegrid::Unit: std::str::FromStr<Err = sitegrid::Error> {}
fn promise_348() where sitegrid::Unit: std::fmt::Display {}
fn promise_349() where sitegrid::Unit: serde::Serialize {}

// sitegrid::Verdict
fn promise_350(value: sitegrid::Verdict) { match value {
    sitegrid::Verdict::Error => {  }
    sitegrid::Verdict::Warning => {  }
    sitegrid::Verdict::Reminder => {  }
    sitegrid::Verdict::Pass => {  }
    _ => {}
} }
fn promise_351() where sitegrid::Verdict: std::marker::Send {}
fn promise_352() where sitegrid::Verdict: std::marker::Sync {}
fn promise_353() where sitegrid::Verdict: std::marker::Unpin {}
fn promise_354() where sitegrid::Verdict: std::panic::UnwindSafe {}
fn promise_355() where sitegrid::Verdict: std::panic::RefUnwindSafe {}
fn promise_356() where sitegrid::Verdict: std::clone::Clone {}
fn promise_357() where sitegrid::Verdict: std::marker::Copy {}
fn promise_358() where sitegrid::Verdict: std::fmt::Debug {}
fn promise_359() where sitegrid::Verdict: std::cmp::PartialEq {}
fn promise_360() where sitegrid::Verdict: std::cmp::Eq {}
fn promise_361() where sitegrid::Verdict: std::cmp::PartialOrd {}
fn promise_362() where sitegrid::Verdict: std::cmp::Ord {}
fn promise_363() where sitegrid::Verdict: serde::Serialize {}

// sitegrid::VerticalDatum
fn promise_364(value: sitegrid::VerticalDatum) { match value {
    sitegrid::VerticalDatum::Navd88 => {  }
    sitegrid::VerticalDatum::Ngvd29 => {  }
    sitegrid::VerticalDatum::Ellipsoid => {  }
    sitegrid::VerticalDatum::Other { 0: f_0 } => { let _: std::string::String = f_0; }
    _ => {}
} }
fn promise_365() where sitegrid::VerticalDatum: std::marker::Send {}
fn promise_366() where sitegrid::VerticalDatum: std::marker::Sync {}
fn promise_367() where sitegrid::VerticalDatum: std::marker::Unpin {}
fn promise_368() where sitegrid::VerticalDatum: std::panic::UnwindSafe {}
fn promise_369() where sitegrid::VerticalDatum: std::panic::RefUnwindSafe {}
fn promise_370() where sitegrid::VerticalDatum: std::clone::Clone {}
fn promise_371() where sitegrid::VerticalDatum: std::fmt::Debug {}
fn promise_372() where sitegrid::VerticalDatum: std::default::Default {}
fn promise_373() where sitegrid::VerticalDatum: std::cmp::PartialEq {}
fn promise_374() where sitegrid::VerticalDatum: std::str::FromStr<Err = sitegrid::Error> {}
fn promise_375() where sitegrid::VerticalDatum: std::fmt::Display {}

// sitegrid::Zone
fn promise_376(value: sitegrid::Zone) { let sitegrid::Zone { .. } = value;  }
fn promise_377<>() -> &'static [sitegrid::Zone] { sitegrid::Zone::all() }
fn promise_378<'a>(p0: &'a sitegrid::Zone) -> &'static str { sitegrid::Zone::id(p0) }
fn promise_379<'a>(p0: &'a sitegrid::Zone) -> &'static str { sitegrid::Zone::code(p0) }
fn promise_380<'a>(p0: &'a sitegrid::Zone) -> std::string::String { sitegrid::Zone::title(p0) }
fn promise_381<'a>(p0: &'a sitegrid::Zone) -> &'a sitegrid::Definition { sitegrid::Zone::definition(p0) }
fn promise_382<'a>(p0: &'a sitegrid::Zone) -> bool { sitegrid::Zone::is_provisional(p0) }
fn promise_383<'a>(p0: &'a str) -> sitegrid::Result<&'static sitegrid::Zone> { sitegrid::Zone::find(p0) }
fn promise_384<>(p0: sitegrid::LatLon, p1: sitegrid::Datum) -> sitegrid::Result<&'static sitegrid::Zone> { sitegrid::Zone::at(p0, p1) }
fn promise_385() where sitegrid::Zone: std::marker::Send {}
fn promise_386() where sitegrid::Zone: std::marker::Sync {}
fn promise_387() where sitegrid::Zone: std::marker::Unpin {}
fn promise_388() where sitegrid::Zone: std::panic::UnwindSafe {}
fn promise_389() where sitegrid::Zone: std::panic::RefUnwindSafe {}
fn promise_390() where sitegrid::Zone: std::fmt::Debug {}
fn promise_391() where sitegrid::Zone: std::cmp::PartialEq {}

// sitegrid::open_system
fn promise_392<'a>(p0: &'a str) -> sitegrid::Result<sitegrid::System> { sitegrid::open_system(p0) }

// sitegrid::run_command_line
fn promise_393<>() -> std::process::ExitCode { sitegrid::run_command_line() }

// sitegrid::survey::Closure
fn promise_394(value: sitegrid::survey::Closure) { let sitegrid::survey::Closure { misclosure: f_misclosure, linear: f_linear, precision: f_precision, .. } = value; let _: sitegrid::GridPoint = f_misclosure; let _: sitegrid::Length = f_linear; let _: std::option::Option<f64> = f_precision; }
fn promise_395() where sitegrid::survey::Closure: std::marker::Send {}
fn promise_396() where sitegrid::survey::Closure: std::marker::Sync {}
fn promise_397() where sitegrid::survey::Closure: std::marker::Unpin {}
fn promise_398() where sitegrid::survey::Closure: std::panic::UnwindSafe {}
fn promise_399() where sitegrid::survey::Closure: std::panic::RefUnwindSafe {}
fn promise_400() where sitegrid::survey::Closure: std::clone::Clone {}
fn promise_401() where sitegrid::survey::Closure: std::fmt::Debug {}
fn promise_402() where sitegrid::survey::Closure: serde::Serialize {}

// sitegrid::survey::Coefficients
fn promise_403(value: sitegrid::survey::Coefficients) { let sitegrid::survey::Coefficients { l: f_l, g: f_g, f: f_f, units: f_units, .. } = value; let _: [f64; 4] = f_l; let _: [f64; 4] = f_g; let _: [f64; 3] = f_f; let _: sitegrid::Unit = f_units; }
fn promise_404<'a>(p0: &'a sitegrid::Definition) -> sitegrid::Result<sitegrid::survey::Coefficients> { sitegrid::survey::Coefficients::of(p0) }
fn promise_405() where sitegrid::survey::Coefficients: std::marker::Send {}
fn promise_406() where sitegrid::survey::Coefficients: std::marker::Sync {}
fn promise_407() where sitegrid::survey::Coefficients: std::marker::Unpin {}
fn promise_408() where sitegrid::survey::Coefficients: std::panic::UnwindSafe {}
fn promise_409() where sitegrid::survey::Coefficients: std::panic::RefUnwindSafe {}
fn promise_410() where sitegrid::survey::Coefficients: std::clone::Clone {}
fn promise_411() where sitegrid::survey::Coefficients: std::fmt::Debug {}
fn promise_412() where sitegrid::survey::Coefficients: serde::Serialize {}

// sitegrid::survey::Direction
fn promise_413(value: sitegrid::survey::Direction) { match value {
    sitegrid::survey::Direction::Toward { 0: f_0 } => { let _: sitegrid::LatLon = f_0; }
    sitegrid::survey::Direction::Geodetic { 0: f_0 } => { let _: sitegrid::Angle = f_0; }
    sitegrid::survey::Direction::Grid { 0: f_0 } => { let _: sitegrid::Angle = f_0; }
    _ => {}
} }
fn promise_414() where sitegrid::survey::Direction: std::marker::Send {}
fn promise_415() where sitegrid::survey::Direction: std::marker::Sync {}
fn promise_416() where sitegrid::survey::Direction: std::marker::Unpin {}
fn promise_417() where sitegrid::survey::Direction: std::panic::UnwindSafe {}
fn promise_418() where sitegrid::survey::Direction: std::panic::RefUnwindSafe {}
fn promise_419() where sitegrid::survey::Direction: std::clone::Clone {}
fn promise_420() where sitegrid::survey::Direction: std::marker::Copy {}
fn promise_421() where sitegrid::survey::Direction: std::fmt::Debug {}
fn promise_422() where sitegrid::survey::Direction: std::cmp::PartialEq {}

// sitegrid::survey::Distance
fn promise_423(value: sitegrid::survey::Distance) { match value {
    sitegrid::survey::Distance::Slope { 0: f_0 } => { let _: sitegrid::Length = f_0; }
    sitegrid::survey::Distance::Ground { 0: f_0 } => { let _: sitegrid::Length = f_0; }
    sitegrid::survey::Distance::Chord { 0: f_0 } => { let _: sitegrid::Length = f_0; }
    sitegrid::survey::Distance::Geodetic { 0: f_0 } => { let _: sitegrid::Length = f_0; }
    sitegrid::survey::Distance::Grid { 0: f_0 } => { let _: sitegrid::Length = f_0; }
    _ => {}
} }
fn promise_424() where sitegrid::survey::Distance: std::marker::Send {}
fn promise_425() where sitegrid::survey::Distance: std::marker::Sync {}
fn promise_426() where sitegrid::survey::Distance: std::marker::Unpin {}
fn promise_427() where sitegrid::survey::Distance: std::panic::UnwindSafe {}
fn promise_428() where sitegrid::survey::Distance: std::panic::RefUnwindSafe {}
fn promise_429() where sitegrid::survey::Distance: std::clone::Clone {}
fn promise_430() where sitegrid::survey::Distance: std::marker::Copy {}
fn promise_431() where sitegrid::survey::Distance: std::fmt::Debug {}
fn promise_432() where sitegrid::survey::Distance: std::cmp::PartialEq {}

// sitegrid::survey::Factors
fn promise_433(value: sitegrid::survey::Factors) { let sitegrid::survey::Factors { elevation: f_elevation, geoid_height: f_geoid_height, ellipsoid_height: f_ellipsoid_height, earth_radius: f_earth_radius, elevation_factor: f_elevation_factor, combined_factor: f_combined_factor, distortion_ppm: f_distortion_ppm, .. } = value; let _: sitegrid::Length = f_elevation; let _: sitegrid::Length = f_geoid_height; let _: sitegrid::Length = f_ellipsoid_height; let _: sitegrid::Length = f_earth_radius; let _: f64 = f_elevation_factor; let _: f64 = f_combined_factor; let _: f64 = f_distortion_ppm; }
fn promise_434() where sitegrid::survey::Factors: std::marker::Send {}
fn promise_435() where sitegrid::survey::Factors: std::marker::Sync {}
fn promise_436() where sitegrid::survey::Factors: std::marker::Unpin {}
fn promise_437() where sitegrid::survey::Factors: std::panic::UnwindSafe {}
fn promise_438() where sitegrid::survey::Factors: std::panic::RefUnwindSafe {}
fn promise_439() where sitegrid::survey::Factors: std::clone::Clone {}
fn promise_440() where sitegrid::survey::Factors: std::fmt::Debug {}
fn promise_441() where sitegrid::survey::Factors: serde::Serialize {}

// sitegrid::survey::LambertConstants
fn promise_442(value: sitegrid::survey::LambertConstants) { let sitegrid::survey::LambertConstants { central_parallel: f_central_parallel, sin_b0: f_sin_b0, base_radius: f_base_radius, central_radius: f_central_radius, base_north: f_base_north, central_north: f_central_north, central_east: f_central_east, equator_radius: f_equator_radius, k0: f_k0, meridian_radius: f_meridian_radius, mean_radius: f_mean_radius, units: f_units, .. } = value; let _: sitegrid::Angle = f_central_parallel; let _: f64 = f_sin_b0; let _: sitegrid::Length = f_base_radius; let _: sitegrid::Length = f_central_radius; let _: sitegrid::Length = f_base_north; let _: sitegrid::Length = f_central_north; let _: sitegrid::Length = f_central_east; let _: sitegrid::Length = f_equator_radius; let _: f64 = f_k0; let _: sitegrid::Length = f_meridian_radius; let _: sitegrid::Length = f_mean_radius; let _: sitegrid::Unit = f_units; }
fn promise_443<'a>(p0: &'a sitegrid::Definition) -> sitegrid::Result<sitegrid::survey::LambertConstants> { sitegrid::survey::LambertConstants::of(p0) }
fn promise_444() where sitegrid::survey::LambertConstants: std::marker::Send {}
fn promise_445() where sitegrid::survey::LambertConstants: std::marker::Sync {}
fn promise_446() where sitegrid::survey::LambertConstants: std::marker::Unpin {}
fn promise_447() where sitegrid::survey::LambertConstants: std::panic::UnwindSafe {}
fn promise_448() where sitegrid::survey::LambertConstants: std::panic::RefUnwindSafe {}
fn promise_449() where sitegrid::survey::LambertConstants: std::clone::Clone {}
fn promise_450() where sitegrid::survey::LambertConstants: std::fmt::Debug {}
fn promise_451() where sitegrid::survey::LambertConstants: serde::Serialize {}

// sitegrid::survey::LatitudeRow
fn promise_452(value: sitegrid::survey::LatitudeRow) { let sitegrid::survey::LatitudeRow { latitude: f_latitude, mapping_radius: f_mapping_radius, y_prime: f_y_prime, tabular_difference: f_tabular_difference, scale_factor: f_scale_factor, .. } = value; let _: sitegrid::Angle = f_latitude; let _: sitegrid::Length = f_mapping_radius; let _: sitegrid::Length = f_y_prime; let _: sitegrid::Length = f_tabular_difference; let _: f64 = f_scale_factor; }
fn promise_453() where sitegrid::survey::LatitudeRow: std::marker::Send {}
fn promise_454() where sitegrid::survey::LatitudeRow: std::marker::Sync {}
fn promise_455() where sitegrid::survey::LatitudeRow: std::marker::Unpin {}
fn promise_456() where sitegrid::survey::LatitudeRow: std::panic::UnwindSafe {}
fn promise_457() where sitegrid::survey::LatitudeRow: std::panic::RefUnwindSafe {}
fn promise_458() where sitegrid::survey::LatitudeRow: std::clone::Clone {}
fn promise_459() where sitegrid::survey::LatitudeRow: std::fmt::Debug {}
fn promise_460() where sitegrid::survey::LatitudeRow: serde::Serialize {}

// sitegrid::survey::Leg
fn promise_461(value: sitegrid::survey::Leg) { let sitegrid::survey::Leg { station: f_station, angle: f_angle, distance: f_distance, elevation: f_elevation, angle_error: f_angle_error, distance_error: f_distance_error, .. } = value; let _: std::string::String = f_station; let _: sitegrid::Angle = f_angle; let _: std::option::Option<sitegrid::Length> = f_distance; let _: std::option::Option<sitegrid::Length> = f_elevation; let _: std::option::Option<sitegrid::Angle> = f_angle_error; let _: std::option::Option<sitegrid::Length> = f_distance_error; }
fn promise_462<'a>(p0: &'a str, p1: sitegrid::Angle, p2: std::option::Option<sitegrid::Length>) -> sitegrid::survey::Leg { sitegrid::survey::Leg::new(p0, p1, p2) }
fn promise_463() where sitegrid::survey::Leg: std::marker::Send {}
fn promise_464() where sitegrid::survey::Leg: std::marker::Sync {}
fn promise_465() where sitegrid::survey::Leg: std::marker::Unpin {}
fn promise_466() where sitegrid::survey::Leg: std::panic::UnwindSafe {}
fn promise_467() where sitegrid::survey::Leg: std::panic::RefUnwindSafe {}
fn promise_468() where sitegrid::survey::Leg: std::clone::Clone {}
fn promise_469() where sitegrid::survey::Leg: std::fmt::Debug {}

// sitegrid::survey::Line
fn promise_470(value: sitegrid::survey::Line) { let sitegrid::survey::Line { units: f_units, from: f_from, to: f_to, slope_distance: f_slope_distance, ground_distance: f_ground_distance, ellipsoid_height: f_ellipsoid_height, earth_radius: f_earth_radius, elevation_factor: f_elevation_factor, chord: f_chord, chord_correction: f_chord_correction, geodetic_distance: f_geodetic_distance, scale: f_scale, scale_factor: f_scale_factor, grid_distance: f_grid_distance, combined_factor: f_combined_factor, geodetic_azimuth: f_geodetic_azimuth, convergence: f_convergence, second_term: f_second_term, grid_azimuth: f_grid_azimuth, warnings: f_warnings, .. } = value; let _: sitegrid::Unit = f_units; let _: sitegrid::GridPoint = f_from; let _: std::option::Option<sitegrid::GridPoint> = f_to; let _: std::option::Option<sitegrid::Length> = f_slope_distance; let _: std::option::Option<sitegrid::Length> = f_ground_distance; let _: std::option::Option<sitegrid::Length> = f_ellipsoid_height; let _: sitegrid::Length = f_earth_radius; let _: std::option::Option<f64> = f_elevation_factor; let _: std::option::Option<sitegrid::Length> = f_chord; let _: std::option::Option<sitegrid::Length> = f_chord_correction; let _: std::option::Option<sitegrid::Length> = f_geodetic_distance; let _: sitegrid::survey::LineScale = f_scale; let _: f64 = f_scale_factor; let _: std::option::Option<sitegrid::Length> = f_grid_distance; let _: std::option::Option<f64> = f_combined_factor; let _: std::option::Option<sitegrid::Angle> = f_geodetic_azimuth; let _: sitegrid::Angle = f_convergence; let _: std::option::Option<sitegrid::Angle> = f_second_term; let _: std::option::Option<sitegrid::Angle> = f_grid_azimuth; let _: std::vec::Vec<std::string::String> = f_warnings; }
fn promise_471<'a>(p0: &'a sitegrid::System, p1: &sitegrid::survey::LineInput, p2: &sitegrid::survey::Reduction) -> sitegrid::Result<sitegrid::survey::Line> { sitegrid::survey::Line::solve(p0, p1, p2) }
fn promise_472() where sitegrid::survey::Line: std::marker::Send {}
fn promise_473() where sitegrid::survey::Line: std::marker::Sync {}
fn promise_474() where sitegrid::survey::Line: std::marker::Unpin {}
fn promise_475() where sitegrid::survey::Line: std::panic::UnwindSafe {}
fn promise_476() where sitegrid::survey::Line: std::panic::RefUnwindSafe {}
fn promise_477() where sitegrid::survey::Line: std::clone::Clone {}
fn promise_478() where sitegrid::survey::Line: std::fmt::Debug {}
fn promise_479() where sitegrid::survey::Line: serde::Serialize {}

// sitegrid::survey::LineInput
fn promise_480(value: sitegrid::survey::LineInput) { let sitegrid::survey::LineInput { from: f_from, direction: f_direction, distance: f_distance, elevation: f_elevation, to_elevation: f_to_elevation, scale: f_scale, .. } = value; let _: sitegrid::LatLon = f_from; let _: std::option::Option<sitegrid::survey::Direction> = f_direction; let _: std::option::Option<sitegrid::survey::Distance> = f_distance; let _: std::option::Option<sitegrid::Length> = f_elevation; let _: std::option::Option<sitegrid::Length> = f_to_elevation; let _: std::option::Option<sitegrid::survey::LineScale> = f_scale; }
fn promise_481<>(p0: sitegrid::LatLon) -> sitegrid::survey::LineInput { sitegrid::survey::LineInput::new(p0) }
fn promise_482() where sitegrid::survey::LineInput: std::marker::Send {}
fn promise_483() where sitegrid::survey::LineInput: std::marker::Sync {}
fn promise_484() where sitegrid::survey::LineInput: std::marker::Unpin {}
fn promise_485() where sitegrid::survey::LineInput: std::panic::UnwindSafe {}
fn promise_486() where sitegrid::survey::LineInput: std::panic::RefUnwindSafe {}
fn promise_487() where sitegrid::survey::LineInput: std::clone::Clone {}
fn promise_488() where sitegrid::survey::LineInput: std::fmt::Debug {}

// sitegrid::survey::LineScale
fn promise_489(value: sitegrid::survey::LineScale) { match value {
    sitegrid::survey::LineScale::Point => {  }
    sitegrid::survey::LineScale::Midpoint => {  }
    sitegrid::survey::LineScale::Line => {  }
    _ => {}
} }
fn promise_490() where sitegrid::survey::LineScale: std::marker::Send {}
fn promise_491() where sitegrid::survey::LineScale: std::marker::Sync {}
fn promise_492() where sitegrid::survey::LineScale: std::marker::Unpin {}
fn promise_493() where sitegrid::survey::LineScale: std::panic::UnwindSafe {}
fn promise_494() where sitegrid::survey::LineScale: std::panic::RefUnwindSafe {}
fn promise_495() where sitegrid::survey::LineScale: std::clone::Clone {}
fn promise_496() where sitegrid::survey::LineScale: std::marker::Copy {}
fn promise_497() where sitegrid::survey::LineScale: std::fmt::Debug {}
fn promise_498() where sitegrid::survey::LineScale: std::cmp::PartialEq {}
fn promise_499() where sitegrid::survey::LineScale: std::cmp::Eq {}
fn promise_500() where sitegrid::survey::LineScale: serde::Serialize {}

// sitegrid::survey::LongitudeRow
fn promise_501(value: sitegrid::survey::LongitudeRow) { let sitegrid::survey::LongitudeRow { longitude: f_longitude, theta: f_theta, sin_theta: f_sin_theta, .. } = value; let _: sitegrid::Angle = f_longitude; let _: sitegrid::Angle = f_theta; let _: f64 = f_sin_theta; }
fn promise_502() where sitegrid::survey::LongitudeRow: std::marker::Send {}
fn promise_503() where sitegrid::survey::LongitudeRow: std::marker::Sync {}
fn promise_504() where sitegrid::survey::LongitudeRow: std::marker::Unpin {}
fn promise_505() where sitegrid::survey::LongitudeRow: std::panic::UnwindSafe {}
fn promise_506() where sitegrid::survey::LongitudeRow: std::panic::RefUnwindSafe {}
fn promise_507() where sitegrid::survey::LongitudeRow: std::clone::Clone {}
fn promise_508() where sitegrid::survey::LongitudeRow: std::fmt::Debug {}
fn promise_509() where sitegrid::survey::LongitudeRow: serde::Serialize {}

// sitegrid::survey::Method
fn promise_510(value: sitegrid::survey::Method) { match value {
    sitegrid::survey::Method::Exact => {  }
    sitegrid::survey::Method::Polynomial => {  }
    sitegrid::survey::Method::Table => {  }
    _ => {}
} }
fn promise_511() where sitegrid::survey::Method: std::marker::Send {}
fn promise_512() where sitegrid::survey::Method: std::marker::Sync {}
fn promise_513() where sitegrid::survey::Method: std::marker::Unpin {}
fn promise_514() where sitegrid::survey::Method: std::panic::UnwindSafe {}
fn promise_515() where sitegrid::survey::Method: std::panic::RefUnwindSafe {}
fn promise_516() where sitegrid::survey::Method: std::clone::Clone {}
fn promise_517() where sitegrid::survey::Method: std::marker::Copy {}
fn promise_518() where sitegrid::survey::Method: std::fmt::Debug {}
fn promise_519() where sitegrid::survey::Method: std::default::Default {}
fn promise_520() where sitegrid::survey::Method: std::cmp::PartialEq {}
fn promise_521() where sitegrid::survey::Method: std::cmp::Eq {}
fn promise_522() where sitegrid::survey::Method: serde::Serialize {}

// sitegrid::survey::OnGrid
fn promise_523(value: sitegrid::survey::OnGrid) { let sitegrid::survey::OnGrid { grid: f_grid, units: f_units, scale_factor: f_scale_factor, convergence: f_convergence, .. } = value; let _: sitegrid::GridPoint = f_grid; let _: sitegrid::Unit = f_units; let _: f64 = f_scale_factor; let _: sitegrid::Angle = f_convergence; }
fn promise_524() where sitegrid::survey::OnGrid: std::marker::Send {}
fn promise_525() where sitegrid::survey::OnGrid: std::marker::Sync {}
fn promise_526() where sitegrid::survey::OnGrid: std::marker::Unpin {}
fn promise_527() where sitegrid::survey::OnGrid: std::panic::UnwindSafe {}
fn promise_528() where sitegrid::survey::OnGrid: std::panic::RefUnwindSafe {}
fn promise_529() where sitegrid::survey::OnGrid: std::clone::Clone {}
fn promise_530() where sitegrid::survey::OnGrid: std::marker::Copy {}
fn promise_531() where sitegrid::survey::OnGrid: std::fmt::Debug {}
fn promise_532() where sitegrid::survey::OnGrid: serde::Serialize {}

// sitegrid::survey::Parcel
fn promise_533(value: sitegrid::survey::Parcel) { let sitegrid::survey::Parcel { units: f_units, acre_foot: f_acre_foot, corners: f_corners, perimeter: f_perimeter, grid_area: f_grid_area, grid_acres: f_grid_acres, elevation: f_elevation, combined_factor: f_combined_factor, ground_area: f_ground_area, ground_acres: f_ground_acres, ground_hectares: f_ground_hectares, warnings: f_warnings, .. } = value; let _: sitegrid::Unit = f_units; let _: sitegrid::Unit = f_acre_foot; let _: usize = f_corners; let _: sitegrid::Length = f_perimeter; let _: f64 = f_grid_area; let _: f64 = f_grid_acres; let _: std::option::Option<sitegrid::Length> = f_elevation; let _: std::option::Option<f64> = f_combined_factor; let _: std::option::Option<f64> = f_ground_area; let _: std::option::Option<f64> = f_ground_acres; let _: std::option::Option<f64> = f_ground_hectares; let _: std::vec::Vec<std::string::String> = f_warnings; }
fn promise_534<'a>(p0: &'a sitegrid::System, p1: &[sitegrid::LatLon], p2: std::option::Option<sitegrid::Length>, p3: &sitegrid::survey::Reduction) -> sitegrid::Result<sitegrid::survey::Parcel> { sitegrid::survey::Parcel::measure(p0, p1, p2, p3) }
fn promise_535() where sitegrid::survey::Parcel: std::marker::Send {}
fn promise_536() where sitegrid::survey::Parcel: std::marker::Sync {}
fn promise_537() where sitegrid::survey::Parcel: std::marker::Unpin {}
fn promise_538() where sitegrid::survey::Parcel: std::panic::UnwindSafe {}
fn promise_539() where sitegrid::survey::Parcel: std::panic::RefUnwindSafe {}
fn promise_540() where sitegrid::survey::Parcel: std::clone::Clone {}
fn promise_541() where sitegrid::survey::Parcel: std::fmt::Debug {}
fn promise_542() where sitegrid::survey::Parcel: serde::Serialize {}

// sitegrid::survey::Point
fn promise_543(value: sitegrid::survey::Point) { let sitegrid::survey::Point { system: f_system, datum: f_datum, position: f_position, on_grid: f_on_grid, factors: f_factors, method: f_method, steps: f_steps, warnings: f_warnings, .. } = value; let _: std::string::String = f_system; let _: sitegrid::Datum = f_datum; let _: sitegrid::LatLon = f_position; let _: std::option::Option<sitegrid::survey::OnGrid> = f_on_grid; let _: std::option::Option<sitegrid::survey::Factors> = f_factors; let _: sitegrid::survey::Method = f_method; let _: std::vec::Vec<sitegrid::survey::Step> = f_steps; let _: std::vec::Vec<std::string::String> = f_warnings; }
fn promise_544<'a>(p0: &'a sitegrid::System, p1: &str, p2: std::option::Option<sitegrid::Length>, p3: sitegrid::survey::Method, p4: &sitegrid::survey::Reduction) -> sitegrid::Result<sitegrid::survey::Point> { sitegrid::survey::Point::solve(p0, p1, p2, p3, p4) }
fn promise_545<'a>(p0: &'a sitegrid::survey::Point, p1: &sitegrid::System, p2: &sitegrid::DatumShift, p3: std::option::Option<sitegrid::Length>, p4: &sitegrid::survey::Reduction) -> sitegrid::Result<sitegrid::survey::Point> { sitegrid::survey::Point::carried_to(p0, p1, p2, p3, p4) }
fn promise_546() where sitegrid::survey::Point: std::marker::Send {}
fn promise_547() where sitegrid::survey::Point: std::marker::Sync {}
fn promise_548() where sitegrid::survey::Point: std::marker::Unpin {}
fn promise_549() where sitegrid::survey::Point: std::panic::UnwindSafe {}
fn promise_550() where sitegrid::survey::Point: std::panic::RefUnwindSafe {}
fn promise_551() where sitegrid::survey::Point: std::clone::Clone {}
fn promise_552() where sitegrid::survey::Point: std::fmt::Debug {}
fn promise_553() where sitegrid::survey::Point: serde::Serialize {}

// sitegrid::survey::ProjectionTable
fn promise_554(value: sitegrid::survey::ProjectionTable) { let sitegrid::survey::ProjectionTable { .. } = value;  }
fn promise_555<'a>(p0: &'a sitegrid::Definition) -> sitegrid::Result<sitegrid::survey::ProjectionTable> { sitegrid::survey::ProjectionTable::of(p0) }
fn promise_556<'a>(p0: &'a sitegrid::survey::ProjectionTable, p1: sitegrid::Angle, p2: sitegrid::Angle) -> sitegrid::Result<std::vec::Vec<sitegrid::survey::LatitudeRow>> { sitegrid::survey::ProjectionTable::latitudes(p0, p1, p2) }
fn promise_557<'a>(p0: &'a sitegrid::survey::ProjectionTable, p1: sitegrid::Angle, p2: sitegrid::Angle) -> sitegrid::Result<std::vec::Vec<sitegrid::survey::LongitudeRow>> { sitegrid::survey::ProjectionTable::longitudes(p0, p1, p2) }
fn promise_558() where sitegrid::survey::ProjectionTable<'static>: std::marker::Send {}
fn promise_559() where sitegrid::survey::ProjectionTable<'static>: std::marker::Sync {}
fn promise_560() where sitegrid::survey::ProjectionTable<'static>: std::marker::Unpin {}
fn promise_561() where sitegrid::survey::ProjectionTable<'static>: std::panic::UnwindSafe {}
fn promise_562() where sitegrid::survey::ProjectionTable<'static>: std::panic::RefUnwindSafe {}
fn promise_563() where sitegrid::survey::ProjectionTable<'static>: std::clone::Clone {}
fn promise_564() where sitegrid::survey::ProjectionTable<'static>: std::fmt::Debug {}

// sitegrid::survey::Reduction
fn promise_565(value: sitegrid::survey::Reduction) { let sitegrid::survey::Reduction { heights: f_heights, radius: f_radius, .. } = value; let _: sitegrid::Heights = f_heights; let _: sitegrid::EarthRadius = f_radius; }
fn promise_566() where sitegrid::survey::Reduction: std::marker::Send {}
fn promise_567() where sitegrid::survey::Reduction: std::marker::Sync {}
fn promise_568() where sitegrid::survey::Reduction: std::marker::Unpin {}
fn promise_569() where sitegrid::survey::Reduction: std::panic::UnwindSafe {}
fn promise_570() where sitegrid::survey::Reduction: std::panic::RefUnwindSafe {}
fn promise_571() where sitegrid::survey::Reduction: std::clone::Clone {}
fn promise_572() where sitegrid::survey::Reduction: std::fmt::Debug {}
fn promise_573() where sitegrid::survey::Reduction: std::default::Default {}

// sitegrid::survey::StandardErrors
fn promise_574(value: sitegrid::survey::StandardErrors) { let sitegrid::survey::StandardErrors { azimuth: f_azimuth, angle: f_angle, distance: f_distance, distance_ppm: f_distance_ppm, .. } = value; let _: sitegrid::Angle = f_azimuth; let _: sitegrid::Angle = f_angle; let _: std::option::Option<sitegrid::Length> = f_distance; let _: f64 = f_distance_ppm; }
fn promise_575() where sitegrid::survey::StandardErrors: std::marker::Send {}
fn promise_576() where sitegrid::survey::StandardErrors: std::marker::Sync {}
fn promise_577() where sitegrid::survey::StandardErrors: std::marker::Unpin {}
fn promise_578() where sitegrid::survey::StandardErrors: std::panic::UnwindSafe {}
fn promise_579() where sitegrid::survey::StandardErrors: std::panic::RefUnwindSafe {}
fn promise_580() where sitegrid::survey::StandardErrors: std::clone::Clone {}
fn promise_581() where sitegrid::survey::StandardErrors: std::marker::Copy {}
fn promise_582() where sitegrid::survey::StandardErrors: std::fmt::Debug {}
fn promise_583() where sitegrid::survey::StandardErrors: std::default::Default {}

// sitegrid::survey::Station
fn promise_584(value: sitegrid::survey::Station) { let sitegrid::survey::Station { station: f_station, grid_azimuth: f_grid_azimuth, ground_distance: f_ground_distance, combined_factor: f_combined_factor, grid_distance: f_grid_distance, grid: f_grid, north_95: f_north_95, east_95: f_east_95, adjusted: f_adjusted, .. } = value; let _: std::string::String = f_station; let _: sitegrid::Angle = f_grid_azimuth; let _: sitegrid::Length = f_ground_distance; let _: f64 = f_combined_factor; let _: sitegrid::Length = f_grid_distance; let _: sitegrid::GridPoint = f_grid; let _: sitegrid::Length = f_north_95; let _: sitegrid::Length = f_east_95; let _: std::option::Option<sitegrid::GridPoint> = f_adjusted; }
fn promise_585() where sitegrid::survey::Station: std::marker::Send {}
fn promise_586() where sitegrid::survey::Station: std::marker::Sync {}
fn promise_587() where sitegrid::survey::Station: std::marker::Unpin {}
fn promise_588() where sitegrid::survey::Station: std::panic::UnwindSafe {}
fn promise_589() where sitegrid::survey::Station: std::panic::RefUnwindSafe {}
fn promise_590() where sitegrid::survey::Station: std::clone::Clone {}
fn promise_591() where sitegrid::survey::Station: std::fmt::Debug {}
fn promise_592() where sitegrid::survey::Station: serde::Serialize {}

// sitegrid::survey::Step
fn promise_593(value: sitegrid::survey::Step) { let sitegrid::survey::Step { symbol: f_symbol, formula: f_formula, value: f_value, .. } = value; let _: &'static str = f_symbol; let _: std::string::String = f_formula; let _: std::string::String = f_value; }
fn promise_594() where sitegrid::survey::Step: std::marker::Send {}
fn promise_595() where sitegrid::survey::Step: std::marker::Sync {}
fn promise_596() where sitegrid::survey::Step: std::marker::Unpin {}
fn promise_597() where sitegrid::survey::Step: std::panic::UnwindSafe {}
fn promise_598() where sitegrid::survey::Step: std::panic::RefUnwindSafe {}
fn promise_599() where sitegrid::survey::Step: std::clone::Clone {}
fn promise_600() where sitegrid::survey::Step: std::fmt::Debug {}
fn promise_601() where sitegrid::survey::Step: std::cmp::PartialEq {}
fn promise_602() where sitegrid::survey::Step: std::cmp::Eq {}
fn promise_603() where sitegrid::survey::Step: serde::Serialize {}

// sitegrid::survey::Traverse
fn promise_604(value: sitegrid::survey::Traverse) { let sitegrid::survey::Traverse { units: f_units, start: f_start, stations: f_stations, length: f_length, angular_misclosure: f_angular_misclosure, closure: f_closure, warnings: f_warnings, .. } = value; let _: sitegrid::Unit = f_units; let _: sitegrid::GridPoint = f_start; let _: std::vec::Vec<sitegrid::survey::Station> = f_stations; let _: sitegrid::Length = f_length; let _: std::option::Option<sitegrid::Angle> = f_angular_misclosure; let _: std::option::Option<sitegrid::survey::Closure> = f_closure; let _: std::vec::Vec<std::string::String> = f_warnings; }
fn promise_605<'a>(p0: &'a sitegrid::System, p1: &sitegrid::survey::TraverseInput, p2: &sitegrid::survey::Reduction) -> sitegrid::Result<sitegrid::survey::Traverse> { sitegrid::survey::Traverse::solve(p0, p1, p2) }
fn promise_606() where sitegrid::survey::Traverse: std::marker::Send {}
fn promise_607() where sitegrid::survey::Traverse: std::marker::Sync {}
fn promise_608() where sitegrid::survey::Traverse: std::marker::Unpin {}
fn promise_609() where sitegrid::survey::Traverse: std::panic::UnwindSafe {}
fn promise_610() where sitegrid::survey::Traverse: std::panic::RefUnwindSafe {}
fn promise_611() where sitegrid::survey::Traverse: std::clone::Clone {}
fn promise_612() where sitegrid::survey::Traverse: std::fmt::Debug {}
fn promise_613() where sitegrid::survey::Traverse: serde::Serialize {}

// sitegrid::survey::TraverseInput
fn promise_614(value: sitegrid::survey::TraverseInput) { let sitegrid::survey::TraverseInput { start: f_start, elevation: f_elevation, backsight: f_backsight, legs: f_legs, errors: f_errors, close_on: f_close_on, closing_azimuth: f_closing_azimuth, .. } = value; let _: sitegrid::LatLon = f_start; let _: sitegrid::Length = f_elevation; let _: sitegrid::survey::Direction = f_backsight; let _: std::vec::Vec<sitegrid::survey::Leg> = f_legs; let _: sitegrid::survey::StandardErrors = f_errors; let _: std::option::Option<sitegrid::LatLon> = f_close_on; let _: std::option::Option<sitegrid::Angle> = f_closing_azimuth; }
fn promise_615<>(p0: sitegrid::LatLon, p1: sitegrid::Length, p2: sitegrid::survey::Direction, p3: std::vec::Vec<sitegrid::survey::Leg>) -> sitegrid::survey::TraverseInput { sitegrid::survey::TraverseInput::new(p0, p1, p2, p3) }
fn promise_616() where sitegrid::survey::TraverseInput: std::marker::Send {}
fn promise_617() where sitegrid::survey::TraverseInput: std::marker::Sync {}
fn promise_618() where sitegrid::survey::TraverseInput: std::marker::Unpin {}
fn promise_619() where sitegrid::survey::TraverseInput: std::panic::UnwindSafe {}
fn promise_620() where sitegrid::survey::TraverseInput: std::panic::RefUnwindSafe {}
fn promise_621() where sitegrid::survey::TraverseInput: std::clone::Clone {}
fn promise_622() where sitegrid::survey::TraverseInput: std::fmt::Debug {}
