//! Generates the JSON Schemas in `schemas/` from the file types, and tests that they are current.

use std::borrow::Cow;
use std::path::Path;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema, schema_for};

use super::block::BlockFile;
use super::plan::PlanFile;
use super::profile::ProfileFile;
use super::ship::{ShipPlanFile, YardFile};
use super::values::{AtMost, Feet, MoveEnd, NamedValue, Word};
use crate::model::yard::Length;

/// Describes a value where it is used, not under a name of its own.
macro_rules! inline_schema {
    ($generator:pat => $schema:tt) => {
        fn inline_schema() -> bool {
            true
        }

        fn schema_name() -> Cow<'static, str> {
            std::any::type_name::<Self>().into()
        }

        fn json_schema($generator: &mut SchemaGenerator) -> Schema {
            json_schema!($schema)
        }
    };
}

impl<T: JsonSchema, const LIMIT: usize> JsonSchema for AtMost<T, LIMIT> {
    inline_schema!(generator => { "type": "array", "items": generator.subschema_for::<T>(), "maxItems": LIMIT });
}

impl<T: NamedValue> JsonSchema for Word<T> {
    inline_schema!(_ => { "type": "string", "enum": T::CHOICES.iter().map(|choice| choice.word()).collect::<Vec<_>>() });
}

impl JsonSchema for Feet {
    inline_schema!(_ => { "type": "integer", "enum": Length::ALL.map(Length::feet) });
}

impl JsonSchema for MoveEnd {
    inline_schema!(_ => { "type": "integer", "minimum": -1 });
}

#[test]
fn the_published_schemas_are_current() {
    for (name, schema) in [
        ("block", schema_for!(BlockFile)),
        ("plan", schema_for!(PlanFile)),
        ("yard", schema_for!(YardFile)),
        ("ship-plan", schema_for!(ShipPlanFile)),
        ("profile", schema_for!(ProfileFile)),
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("schemas/{name}.schema.json"));
        let text = serde_json::to_string_pretty(&schema).unwrap() + "\n";
        if std::env::var_os("UPDATE_SCHEMAS").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        let published = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        assert!(published == text, "run `UPDATE_SCHEMAS=1 cargo test --lib schema` to renew {}", path.display());
    }
}
