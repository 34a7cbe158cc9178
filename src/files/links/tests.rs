use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;

use futures::executor::block_on;

use super::address::{MOST_CHARACTERS, MOST_UNPACKED_BYTES};
use super::*;
use crate::files::job::tests::{job_with_a_fleet, job_with_remedies, slow_down, solved_job};
use crate::files::job::{Job, Origin, UserEntries};
use crate::files::{Figures, SourceFiles, read_yard_json};
use crate::model::ship::{Terminal, Yard};
use crate::model::yard::{
    Bay, BayContent, Block, Clearance, CraneMotion, CraneStart, Layout, Recipe, Rules, Segregation, Time, Timing,
    generate,
};
use crate::present::notes::{FileNote, LinkError, Note, RecordError};
use crate::solve::method::{BaySolver, CraneSolver};
use crate::solve::paper::{IabcParameters, IgaParameters};
use crate::solve::planner::Settings;
use crate::study::lessons::{BayChoice, EXERCISES, Lesson, PUZZLES, Search};

fn generated(recipe: Recipe) -> Snapshot {
    in_yard(Yard::of_block(generate(&recipe).unwrap().into()))
}

fn in_yard(yard: Yard) -> Snapshot {
    let Job { settings, figures, .. } = unusual().job;
    Snapshot { job: Job { settings, figures, ..Job::new(yard.into(), UserEntries::default()) }, open_block: 0 }
}

/// It uses every field. The files in tests/data/links hold it as version 1 wrote it.
fn unusual() -> Snapshot {
    let mut layout = Layout::from_orders(&[vec![1, 3], vec![0], vec![2, 2]]);
    layout.stacks[0].containers[1].id = Some("ABCU1234560".into());
    layout.stacks[1].locked = true;
    let bays = vec![
        Bay { number: 2, content: layout.into() },
        Bay { number: 9, content: BayContent::Work(Time::from_millis(1_440_500)) },
    ];
    let mut block = Block {
        stacks: 3,
        max_tiers: 5,
        rules: Rules { segregation: Segregation::ByStack, clearance: Clearance::FullStack, ..Rules::CLASSIC },
        timing: Timing {
            per_move: Time::from_secs(90),
            travel: Time::from_millis(4_500),
            per_trip: Time::from_secs(12),
            safety_bays: 3,
            crane: Some(CraneMotion { headroom_m: 1.5, ..CraneMotion::default() }),
        },
        crane_starts: vec![CraneStart { bay: Some(2), ready: Time::from_secs(60) }],
        rail_ends: true,
        ..Block::new("Muelle <b>東</b>\n\"7\"", bays)
    };
    block.site.stack_names = ["A", "B", "C"].map(String::from).into();
    let settings = Settings {
        cranes: Some(1),
        window: Some(Time::from_secs(9_000)),
        time_limit: Duration::from_millis(2_500),
        seed: u64::MAX,
        bay_solver: BaySolver::Iabc(IabcParameters {
            swarm: 12,
            limit: 200,
            generations: 1000,
            mutation_rate: 0.5,
            tie_rate: 0.5,
        }),
        crane_solver: CraneSolver::Iga(IgaParameters {
            population: 50,
            generations: 1000,
            crossover_rate: 0.35,
            crane_mutation_rate: 0.2,
            order_mutation_rate: 0.2,
        }),
    };
    let job = Job {
        notes: [Note::Kept("The load order follows\nthe ports.".into())].into(),
        settings,
        figures: Figures::of_terminal(Terminal { rehandle: Time::from_secs(150), ..Terminal::USUAL }),
        ..Job::new(block.into(), UserEntries::default())
    };
    Snapshot { job, open_block: 0 }
}

/// Three blocks with a plan that was issued, and an edit to the second since.
fn issued_and_edited() -> Job {
    let mut job = solved_job();
    job.set_figures(Figures {
        issue: None,
        terminal: Terminal { quay_cranes: Some(3), trucks: 5, ..Terminal::USUAL },
        ship_hour_price: Some(1500.5),
        crane_hour_price: None,
        shift_start: "22:00".parse().ok(),
    });
    job.issue_plan();
    slow_down(&mut job, 1);
    job
}

/// Clones share their contents, as tabs do.
#[derive(Clone, Default)]
pub struct Memory {
    pub entries: Rc<RefCell<BTreeMap<String, String>>>,
    pub is_full: bool,
}

impl Storage for Memory {
    fn read(&self, key: &str) -> Option<String> {
        self.entries.borrow().get(key).cloned()
    }

    fn write(&mut self, key: &str, value: &str) -> bool {
        if !self.is_full {
            self.entries.borrow_mut().insert(key.into(), value.into());
        }
        !self.is_full
    }

    fn remove(&mut self, key: &str) {
        self.entries.borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.entries.borrow().keys().cloned().collect()
    }
}

#[test]
fn a_link_carries_all_of_the_block_and_the_settings() {
    let place = Place::Learn(Lesson::Sort(BayChoice::Open(2)));
    let link = place.link(&unusual()).unwrap();
    assert_eq!(Address::parse(&link), Ok(Address { place, snapshot: Some(unusual()) }));
    assert_eq!(Address::parse(&format!("{link}).")), Address::parse(&link));
}

#[test]
fn a_link_carries_a_yard_with_its_figures_and_its_issued_plan() {
    let job = issued_and_edited();
    let link = Place::Ship.link(&Snapshot { job: job.clone(), open_block: 2 }).unwrap();
    let Snapshot { job: linked, open_block } = Address::parse(&link).unwrap().snapshot.unwrap();
    assert_eq!((&linked.yard, linked.settings, linked.figures, open_block), (&job.yard, job.settings, job.figures, 2));
    let (plan, own) = (linked.plan.as_ref().unwrap(), job.plan.unwrap());
    assert_eq!((&plan.ship, &plan.inputs, plan.origin), (&own.ship, &own.inputs, Origin::Opened));
    assert!(linked.is_out_of_date());
}

#[test]
fn a_link_leaves_out_a_plan_that_solving_gives_again() {
    let record = Snapshot { job: solved_job(), open_block: 0 }.record();
    assert_eq!(Snapshot::from_record(&record).unwrap().job.plan, None);
}

#[test]
fn a_stored_job_comes_back_whole_unless_its_plan_was_tampered_with() {
    let job = Job { source: Some(SourceFiles::default().into()), unedited: None, ..issued_and_edited() };
    let text = serde_json::to_string(&block_on(StoredJob::of(&job, Stamp::default(), async || ()))).unwrap();
    let restored = |text: &str| block_on(serde_json::from_str::<StoredJob>(text).unwrap().into_job(async || ()));
    assert_eq!(restored(&text), Ok(job));
    assert_eq!(restored(&text.replace(r#"makespan_s\":"#, r#"makespan_s\":1"#)), Err(RecordError::BrokenPlan));
}

#[test]
fn swaps_come_back_from_a_link_and_from_storage_even_after_an_edit() {
    let mut job = Job { unedited: None, ..job_with_remedies() };
    slow_down(&mut job, 0);
    let linked = Snapshot::from_record(&Snapshot { job: job.clone(), open_block: 0 }.record()).unwrap().job;
    assert_eq!((&linked.yard, linked.swapping), (&job.yard, job.swapping));
    assert_eq!(linked.plan.unwrap().ship, job.plan.as_ref().unwrap().ship);

    let text = serde_json::to_string(&block_on(StoredJob::of(&job, Stamp::default(), async || ()))).unwrap();
    let restored = |text: &str| block_on(serde_json::from_str::<StoredJob>(text).unwrap().into_job(async || ()));
    assert_eq!(restored(&text), Ok(job));
    assert_eq!(
        restored(&text.replace(r#"swap_within_kg\":800"#, r#"swap_within_kg\":0"#)),
        Err(RecordError::BrokenPlan)
    );
}

#[test]
fn a_fleet_and_its_issue_come_back_from_a_link_and_from_storage() {
    let job = job_with_a_fleet();
    let linked = Snapshot::from_record(&Snapshot { job: job.clone(), open_block: 0 }.record()).unwrap().job;
    assert_eq!((&linked.fleet, linked.plan_figures()), (&job.fleet, job.plan_figures()));
    assert_eq!(linked.plan.unwrap().ship, job.plan.as_ref().unwrap().ship);

    let text = serde_json::to_string(&block_on(StoredJob::of(&job, Stamp::default(), async || ()))).unwrap();
    let restored = |text: &str| block_on(serde_json::from_str::<StoredJob>(text).unwrap().into_job(async || ()));
    assert_eq!(restored(&text), Ok(job));
    assert_eq!(restored(&text.replace("[[300,600]]", "[[100,600]]")), Err(RecordError::BrokenPlan));
}

#[test]
fn version_1_links_and_records_still_open() {
    let link = include_str!("../../../tests/data/links/version-1.link").trim_end();
    let place = Place::Learn(Lesson::Sort(BayChoice::Open(2)));
    assert_eq!(Address::parse(link), Ok(Address { place, snapshot: Some(unusual()) }));
    assert_eq!(Snapshot::from_record(include_str!("../../../tests/data/links/version-1.record")), Ok(unusual()));
}

#[test]
fn a_version_1_link_to_a_yard_still_opens() {
    let link = include_str!("../../../tests/data/version-1/with-ships/yard.link").trim_end();
    let Snapshot { job, open_block } = Address::parse(link).unwrap().snapshot.unwrap();
    let yard = read_yard_json(include_str!("../../../tests/data/version-1/with-ships/yard.json")).unwrap().yard;
    assert_eq!((&*job.yard, open_block, job.figures.terminal.trucks), (&yard, 1, 6));
    assert!(!job.notes.is_empty() && !job.notes.contains(&Note::Kept(Note::outline(&yard).to_string())));
}

#[test]
fn a_loose_record_finds_its_yard_and_its_files_or_says_that_it_is_one_block_of_several() {
    let kept = include_str!("../../../tests/data/version-1/with-ships/browser.json");
    let kept: serde_json::Value = serde_json::from_str(kept).unwrap();
    let record = kept["local"]["premarshal.open"].as_str().unwrap();
    assert_eq!(kept["history"][1], record);
    let shelf = LooseShelf {
        yard: serde_json::from_value(kept["shelf"][LooseShelf::YARD_KEY].clone()).unwrap(),
        source: serde_json::from_value(kept["shelf"][LooseShelf::SOURCE_KEY].clone()).unwrap(),
    };
    let Snapshot { job, open_block } = shelf.job_of(record).unwrap();
    assert_eq!((job.yard.blocks.len(), open_block, job.source.unwrap().names().count()), (3, 1, 2));
    let alone = LooseShelf::default().job_of(record).unwrap().job;
    assert_eq!((alone.yard.blocks.len(), &alone.notes[0]), (1, &FileNote::RestOfYardGone.into()));
}

#[test]
fn a_paper_style_link_leaves_room_for_the_sites_address() {
    for seed in 0..20 {
        let snapshot = generated(Recipe { seed, ..Recipe::default() });
        let link = Place::Compare.link(&snapshot).unwrap();
        assert!(link.len() + 300 < EASY_LINK_CHARACTERS, "{}", link.len());
        assert_eq!(Address::parse(&link).unwrap().snapshot, Some(snapshot));
    }
}

#[test]
fn every_place_has_a_fragment_that_leads_back_to_it() {
    let bays = PUZZLES.iter().map(BayChoice::Puzzle).chain([BayChoice::Open(9_999)]);
    let lessons = bays
        .flat_map(|bay| [Lesson::Sort(bay), Lesson::Bound(bay)])
        .chain(EXERCISES.iter().map(Lesson::Cranes))
        .chain(Search::ALL.map(Lesson::Search))
        .chain([Lesson::Order]);
    for place in lessons.map(Place::Learn).chain([Place::Plan, Place::Compare]) {
        assert_eq!(Address::parse(&place.fragment()), Ok(Address { place, snapshot: None }));
    }
    assert_eq!(Place::of("learn/cranes"), Some(Place::Learn(Lesson::chapters()[3])));
    for fragment in ["learn/sort/unheard-of", "learn/sort/bay-x", "learn/order/1", "pla", "學"] {
        assert_eq!(Address::parse(fragment), Err(LinkError::UnknownPlace), "{fragment}");
    }
}

#[test]
fn a_link_cut_or_changed_anywhere_never_opens_as_something_else() {
    let link = Place::Plan.link(&unusual()).unwrap();
    for at in "plan?".len()..link.len() {
        assert_eq!(Address::parse(&link[..at]), Err(LinkError::Damaged), "cut at {at}");
        let other = if &link[at..=at] == "A" { "B" } else { "A" };
        if let Ok(address) = Address::parse(&[&link[..at], other, &link[at + 1..]].concat()) {
            assert_eq!(address.snapshot, Some(unusual()), "changed at {at}");
        }
    }
}

#[test]
fn a_newer_link_is_told_from_a_damaged_one() {
    assert_eq!(Address::parse("new-screen?v2=anything"), Err(LinkError::Newer));
    assert_eq!(Address::parse(&Place::Plan.link_to_record("{\"version\":2,\"new\":1}\n")), Err(LinkError::Newer));
    assert_eq!(Address::parse("plan?v0=AAAA"), Err(LinkError::Damaged));
}

#[test]
fn a_sound_link_with_impossible_contents_names_the_fault() {
    for (good, bad, cause) in [
        ("\"cranes\":1", "\"cranes\":17", "16"),
        ("\"time_limit_s\":2.5", "\"time_limit_s\":-1", "time limit"),
        ("\"window_s\":9000.0", "\"window_s\":1e300", "window"),
        ("\"rehandle_s\":150.0", "\"rehandle_s\":-5", "rehandle"),
        ("\"swarm\":12.0", "\"swarm\":1e9", "swarm"),
        ("\"iga\"", "\"magic\"", "not a crane solver"),
        ("\"seed\"", "\"sead\"", "settings cannot be read"),
        ("\"max_tiers\": 5", "\"max_tiers\": 1", "high"),
    ] {
        let record = unusual().record();
        assert!(record.contains(good), "{good}");
        let fault = Address::parse(&Place::Plan.link_to_record(&record.replace(good, bad))).unwrap_err();
        assert!(matches!(&fault, LinkError::Invalid(why) if why.to_string().contains(cause)), "{fault}");
    }
}

#[test]
fn oversized_links_are_neither_made_nor_unpacked() {
    let swollen = Place::Plan.link_to_record(&" ".repeat(MOST_UNPACKED_BYTES + 1));
    assert!(swollen.len() < MOST_CHARACTERS);
    assert_eq!(Address::parse(&swollen), Err(LinkError::TooLargeToOpen));
    assert_eq!(Address::parse(&"A".repeat(MOST_CHARACTERS + 1)), Err(LinkError::TooLargeToOpen));
    let large = generated(Recipe { bays: 300, stacks: 32, max_tiers: 16, ..Recipe::default() });
    assert_eq!(Place::Plan.link(&large), Err(LinkError::TooLargeToShare));
}

#[test]
fn every_link_in_the_teachers_page_opens() {
    let page = include_str!("../../../docs/teaching.md");
    let fragments: Vec<&str> = page.split('`').filter_map(|span| span.strip_prefix('#')).collect();
    assert!(fragments.len() > 10);
    for fragment in fragments.into_iter().filter(|span| !span.starts_with([' ', '#'])) {
        assert_eq!(Address::parse(fragment).err(), None, "{fragment}");
    }
}

#[test]
fn the_lessons_addresses_always_open_the_same_block() {
    let name = |fragment| Address::parse(fragment).unwrap().snapshot.map(|snapshot| snapshot.job.yard.name.clone());
    assert_eq!([name("plan/paper"), name("compare/paper")], [Some("Seed 1".into()), Some("Seed 1".into())]);
    assert_eq!([name("plan/table-2"), name("learn/cranes/paper")], [Some(crate::solve::paper::table_2().name), None]);
}

#[test]
fn a_link_opens_with_the_rest_of_its_sentence_after_it() {
    let link = include_str!("../../../tests/data/links/version-1.link").trim();
    for fragment in [link, "learn/sort/make-room", "plan/table-2", "homework/do?h1=a-b_c"] {
        for rest in ["", "。", "。谢谢", "）", ").", "!", "?", "”", "> and", "%E3%80"] {
            assert_eq!(super::without_sentence(&format!("{fragment}{rest}")), fragment);
        }
    }
    assert_eq!(Place::of(super::without_sentence("learn/sort/谜题")), None);
}
