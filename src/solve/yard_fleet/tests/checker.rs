//! Each way in which a ship plan can break a rule of its fleet.

use serde_json::{Value, json};

use crate::files::read_yard_json;
use crate::model::check::{
    FleetViolation, JobViolation, PathViolation, ScheduleViolation, ShipViolation, StayViolation, Violation,
};

fn crane(number: usize, [arrives, leaves]: [u32; 2], bay: u32, [start, end]: [u32; 2]) -> Value {
    json!({"stay": {"crane": number, "name": &"XYZ"[number - 1..number], "arrives_s": arrives, "leaves_s": leaves},
        "jobs": [{"bay": bay, "start_s": start, "end_s": end}], "path": [[arrives, bay]]})
}

/// X sorts A's bay through the lane, rests, and goes to B. There it works below Y, which works below Z.
fn sound() -> Value {
    let given = |bay, work| json!({"bay": bay, "work_s": work, "lower_bound_s": work, "status": "given"});
    let schedule = |end, cranes| json!({"makespan_s": end, "lower_bound_s": 0, "status": "feasible", "cranes": cranes});
    let mut first = crane(1, [0, 460], 1, [0, 460]);
    first["stay"]["pauses"] = json!([[240, 340]]);
    json!({
        "fleet": {"cranes": [{"name": "X", "block": "A"}, {"name": "Y"}, {"name": "Z"}], "transfer_s": 100, "breaks": [[240, 340]]},
        "plans": [
            {"block": {"name": "A", "lane": 1, "bays": [{"stacks": [[1, 2], [], []]}]}, "shares_fleet": true,
             "bays": [{"bay": 1, "moves": [[1, 0], [0, 2], [2, 3]], "work_s": 360, "lower_bound_s": 0, "status": "feasible"}],
             "schedule": schedule(460, json!([first]))},
            {"block": {"name": "B", "bays": [{"bay": 1, "work_s": 100}, {"bay": 4, "work_s": 400}, {"bay": 9, "work_s": 400}]},
             "shares_fleet": true, "bays": [given(1, 100), given(4, 400), given(9, 400)],
             "schedule": schedule(740, json!([crane(1, [560, 660], 1, [560, 660]), crane(2, [0, 740], 4, [340, 740]), crane(3, [0, 740], 9, [340, 740])]))}
        ]
    })
}

fn broken(edit: impl FnOnce(&mut Value)) -> Vec<ShipViolation> {
    let mut file = sound();
    edit(&mut file);
    read_yard_json(&file.to_string()).unwrap().plan.unwrap().violations()
}

macro_rules! assert_breaks {
    ($pointer:literal = $value:expr, $pattern:pat) => {
        let found = broken(|file| {
            let (parent, field) = $pointer.rsplit_once('/').unwrap();
            file.pointer_mut(parent).unwrap()[field] = json!($value);
        });
        assert!(matches!(found[..], [$pattern, ..]), "{}: {found:?}", $pointer);
        assert!(found[0].to_string().ends_with('.'));
    };
}

#[test]
fn each_rule_of_a_fleet_is_held_from_the_file_alone() {
    use ShipViolation::{Fleet, InBlock, Stay};
    assert_eq!(broken(|_| ()), []);
    assert_breaks!("/fleet/transfer_s" = 101, Stay { cause: StayViolation::TransferTooShort { .. }, .. });
    assert_breaks!("/fleet/cranes/1/block" = "A", Stay { cause: StayViolation::TransferTooShort { .. }, .. });
    assert_breaks!("/fleet/breaks" = [[239, 340]], Stay { cause: StayViolation::BusyInBreak { .. }, .. });
    assert_breaks!("/fleet/cranes/0/start_bay" = 2, Stay { cause: StayViolation::OtherStartBay(2), .. });
    assert_breaks!("/fleet/cranes/1/ready_s" = 1, Stay { cause: StayViolation::BeforeReady { .. }, .. });
    assert_breaks!("/fleet/cranes/2/name" = "W", Fleet(FleetViolation::UnknownCrane { .. }));
    assert_breaks!("/fleet/cranes/2/name" = "y", Fleet(FleetViolation::Invalid(_)));
    assert_breaks!("/fleet/lower_bound_s" = 741, Fleet(FleetViolation::BoundBeaten));
    assert_breaks!("/fleet/most_cleared" = 0, Fleet(FleetViolation::BoundBeaten));
    assert_breaks!("/fleet" = Value::Null, Fleet(FleetViolation::NotGiven));
    assert_breaks!("/plans/1/window_s" = 800, Fleet(FleetViolation::BlockApart(_)));
    assert_breaks!("/plans/1/block/rail_ends" = true, Fleet(FleetViolation::Invalid(_)));
    assert_breaks!("/plans/1/schedule/cranes/0/stay/crane" = 0, Fleet(FleetViolation::UnknownCrane { .. }));
    assert_breaks!(
        "/plans/1/schedule/cranes/0/stay/arrives_s" = 561,
        InBlock { violation: Violation::Job { cause: JobViolation::CraneNotFree { .. }, .. }, .. }
    );
    assert_breaks!(
        "/plans/1/schedule/cranes/0/stay/leaves_s" = 659,
        InBlock { violation: Violation::Job { cause: JobViolation::AfterLeaving { .. }, .. }, .. }
    );
    for pause in [[200, 300], [120, 220]] {
        assert_breaks!(
            "/plans/0/schedule/cranes/0/stay/pauses" = [pause],
            InBlock { violation: Violation::Job { cause: JobViolation::PauseInAMove { .. }, .. }, .. }
        );
    }
    assert_breaks!(
        "/plans/1/shares_fleet" = false,
        InBlock { violation: Violation::Schedule { cause: ScheduleViolation::NoStay { .. } }, .. }
    );
    assert_breaks!(
        "/plans/1/block/timing" = json!({"safety_bays": 4}),
        InBlock { violation: Violation::Path { cause: PathViolation::TooClose { .. }, .. }, .. }
    );
    assert_breaks!(
        "/plans/1/schedule/cranes/2/path" = [[0, 1], [100, 9]],
        InBlock { violation: Violation::Path { cause: PathViolation::TooClose { .. }, .. }, .. }
    );
    assert_breaks!(
        "/plans/1/schedule/cranes/2/path" = [[230, 12], [250, 9]],
        Stay { cause: StayViolation::BusyInBreak { .. }, .. }
    );
}

#[test]
fn a_transfer_in_a_break_a_way_that_is_not_clear_and_an_overrun_are_refused() {
    let in_break = broken(|file| {
        file["fleet"]["breaks"] = json!([[240, 340], [500, 510]]);
    });
    assert!(
        matches!(&in_break[0], ShipViolation::Stay { crane, cause: StayViolation::BusyInBreak { .. }, .. } if crane == "X")
    );
    let between = broken(|file| {
        let block = &mut file["plans"][1];
        block["schedule"]["cranes"][0] = crane(1, [560, 660], 4, [560, 660]);
        block["schedule"]["cranes"][1] = crane(2, [0, 740], 1, [340, 740]);
        for (index, work) in [(0, 400), (1, 100)] {
            block["block"]["bays"][index]["work_s"] = work.into();
            (block["bays"][index]["work_s"], block["bays"][index]["lower_bound_s"]) = (work.into(), work.into());
        }
    });
    assert!(
        matches!(between[..], [ShipViolation::Stay { cause: StayViolation::BetweenCranes { .. }, .. }]),
        "{between:?}"
    );
    let at_once = broken(|file| {
        file["plans"][1]["block"]["timing"] = json!({"safety_bays": 4});
        file["plans"][1]["schedule"]["cranes"][1] = crane(2, [664, 1064], 4, [664, 1064]);
        file["plans"][1]["schedule"]["makespan_s"] = 1064.into();
    });
    assert!(matches!(at_once[..], [ShipViolation::Stay { cause: StayViolation::NotGone { .. }, .. }]), "{at_once:?}");
    let late = broken(|file| (0..2).for_each(|block| file["plans"][block]["window_s"] = 739.into()));
    assert!(matches!(late[..], [ShipViolation::Fleet(FleetViolation::PastWindow { .. })]), "{late:?}");
}
