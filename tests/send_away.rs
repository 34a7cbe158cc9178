//! The command on a full bay: from sending other ships' containers away to the work orders and the check.

mod common;

use common::{json_file, json_in, run};
use serde_json::json;

#[test]
fn a_full_bay_is_sorted_by_sending_away_and_every_file_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, content| json_file(folder.path(), name, content);
    // Container 4 can stand only on the other ship's container, so container 1 must first move to the slot that is freed.
    let content = json!({"max_tiers": 2, "bays": [{"stacks": [[3, 4], [2, 0], [0, 1]]}]});
    let block = file("block.json", &content);
    assert!(run(&["solve", &block]).1.contains("1 unsortable"));
    let (status, summary) = run(&["solve", &block, "--send-away"]);
    assert_eq!(status, Some(0));
    assert!(summary.contains("Moves:    3\nAway:     1, each with a truck trip and a second lift."), "{summary}");
    assert!(summary.contains("the crane work is 8 min"), "{summary}");

    let plan = json_in(&run(&["solve", &block, "--send-away", "--json"]).1);
    assert_eq!(plan["block"]["rules"]["send_away"], true);
    assert_eq!([&plan["bays"][0]["moves"][0], &plan["bays"][0]["work_s"]], [&json!([2, -1]), &json!(360)]);
    let saved = file("plan.json", &plan);
    assert_eq!(run(&["check", &saved]).0, Some(0));
    assert!(run(&["export", &saved, "--format", "csv"]).1.contains("other ship,2,2,away,,"));
    assert!(run(&["export", &saved, "--format", "block-csv"]).1.contains("send_away"));
    assert!(run(&["export", &saved, "--format", "lp", "--bay", "1"]).1.contains("sends no container away"));
    assert!(run(&["solve", &saved, "--bay-solver", "iabc"]).1.contains("IABC sends no container away"));

    for (field, value, fault) in [
        ("/block/rules/send_away", json!(false), "(stack 2 to -1): it sends a container away"),
        ("/bays/0/moves/0", json!([1, -1]), "a container that this ship is to load"),
        ("/bays/0/moves/1", json!([-1, 2]), "nothing comes back"),
        ("/bays/0/moves/0", json!([2, -2]), "-1 for the truck"),
    ] {
        let mut changed = plan.clone();
        *changed.pointer_mut(field).unwrap() = value;
        let (status, faults) = run(&["check", &json_file(folder.path(), "changed.json", &changed)]);
        assert!(status != Some(0) && faults.contains(fault), "{faults}");
    }
}
