use std::time::Duration;

use crate::solve::bay::WorkerId;
use crate::solve::planner::bay_queue::{Batch, BayQueue, Demand, Duty};

const SECOND: Duration = Duration::from_secs(1);

/// Plays the queue on a made-up clock. Returns the slices that each bay got, the end time and the count of batches.
fn play(needs: &[Duration], workers: usize, limit: Duration, proves: bool) -> (Vec<Vec<Duration>>, Duration, usize) {
    let mut bays = vec![Demand { size: 40, ..Demand::default() }; needs.len()];
    let mut queue = BayQueue::new(&bays, workers, proves);
    queue.allows_full_pass = true;
    let (mut slices, mut now, mut batches) = (vec![Vec::new(); needs.len()], Duration::ZERO, 0);
    let mut running: Vec<(Duration, Batch)> = Vec::new();
    loop {
        let recalled = queue.recall(&bays, limit.saturating_sub(now));
        running.retain(|(_, batch)| !recalled.contains(&batch.id));
        while let Some(batch) = queue.next(&bays, limit.saturating_sub(now)) {
            let spent: Duration = batch.bays.iter().map(|&bay| needs[bay].min(batch.slice.unwrap_or_default())).sum();
            // Help never ends a search.
            let spent = if batch.duty == Duty::Alone { spent } else { limit };
            running.push(((now + spent).min(limit), batch));
            batches += 1;
        }
        running.sort_by_key(|(end, _)| std::cmp::Reverse(*end));
        let Some((end, batch)) = running.pop() else { return (slices, now, batches) };
        now = end;
        for &bay in &batch.bays {
            if batch.duty != Duty::Alone {
                continue;
            }
            slices[bay].extend(batch.slice);
            bays[bay].has_plan = true;
            bays[bay].finished = batch.slice >= Some(needs[bay]);
        }
        queue.end(batch.id);
    }
}

#[test]
fn no_more_bays_than_workers_get_all_the_time_in_one_go() {
    assert_eq!(play(&[Duration::MAX], 1, 2 * SECOND, true).0, [[2 * SECOND]]);
    assert_eq!(play(&[Duration::MAX; 3], 4, 2 * SECOND, true).0, [[2 * SECOND]; 3]);
}

#[test]
fn time_freed_by_proofs_goes_to_the_hard_bays() {
    let mut needs = vec![Duration::from_millis(2); 30];
    needs[0] = 7 * SECOND;
    needs[17] = 6 * SECOND;
    let (slices, end, _) = play(&needs, 2, 8 * SECOND, true);
    assert!(slices.iter().zip(&needs).all(|(slices, need)| slices.len() <= 2 && slices.last() >= Some(need)));
    assert!(end < Duration::from_millis(7200), "{end:?}");
}

#[test]
fn a_bay_that_was_cut_off_is_run_again_when_much_time_is_left() {
    let mut needs = vec![Duration::from_millis(100); 10];
    needs[0] = 5 * SECOND;
    needs[9] = 5 * SECOND;
    let (slices, ..) = play(&needs, 1, 14 * SECOND, true);
    assert!(slices.iter().zip(&needs).all(|(slices, need)| slices.last() >= Some(need)), "{slices:?}");
}

#[test]
fn a_thousand_hard_bays_get_even_slices_in_few_messages() {
    let (slices, end, batches) = play(&[Duration::MAX; 1000], 4, 8 * SECOND, true);
    let fair = 8 * SECOND * 4 / 1000;
    assert!(slices.iter().all(|slices| slices.iter().max() > Some(&(fair / 2))));
    assert!(end <= 8 * SECOND && batches < 400, "{end:?}, {batches} batches");
}

#[test]
fn a_method_with_a_fixed_budget_runs_once_for_each_bay() {
    let (slices, ..) = play(&[Duration::from_millis(150); 30], 2, 8 * SECOND, false);
    assert!(slices.iter().all(|slices| slices.len() == 1));
}

fn parallel_bays(count: usize, workers: usize) -> (Vec<Demand>, BayQueue) {
    let bays = vec![Demand { has_plan: true, is_parallel: true, ..Demand::default() }; count];
    let mut queue = BayQueue::new(&bays, workers, true);
    queue.allows_full_pass = true;
    (bays, queue)
}

fn duties(queue: &mut BayQueue, bays: &[Demand], remaining: Duration) -> Vec<(usize, Duty)> {
    std::iter::from_fn(|| queue.next(bays, remaining)).map(|batch| (batch.bays[0], batch.duty)).collect()
}

fn portfolio(bay: usize, count: usize) -> Vec<(usize, Duty)> {
    (0..count).map(|index| (bay, Duty::Portfolio(WorkerId { index, count }))).collect()
}

#[test]
fn spare_workers_join_a_bay_and_are_recalled_when_it_is_finished() {
    let (mut bays, mut queue) = parallel_bays(1, 7);
    assert_eq!(duties(&mut queue, &bays, 10 * SECOND), portfolio(0, 6));
    assert_eq!(duties(&mut queue, &bays, 9 * SECOND), [(0, Duty::OtherSeed(1))]);
    assert!(queue.recall(&bays, 9 * SECOND).is_empty());
    bays[0].finished = true;
    assert_eq!(queue.recall(&bays, 8 * SECOND), [0, 1, 2, 3, 4, 5, 6]);
}

#[test]
fn a_freed_worker_joins_a_young_search_and_tries_another_seed_for_an_old_one() {
    for (remaining, recalled, help) in [(9, vec![1], portfolio(1, 2)), (4, vec![], vec![(1, Duty::OtherSeed(1))])] {
        let (mut bays, mut queue) = parallel_bays(2, 2);
        assert_eq!(duties(&mut queue, &bays, 10 * SECOND), [(0, Duty::Alone), (1, Duty::Alone)]);
        bays[0].finished = true;
        queue.end(0);
        assert_eq!(queue.recall(&bays, remaining * SECOND), recalled);
        assert_eq!(duties(&mut queue, &bays, remaining * SECOND), help);
    }
}

#[test]
fn a_worker_that_ends_its_part_early_does_not_restart_the_search() {
    for workers in [2, 3, 4, 8, 16] {
        let (bays, mut queue) = parallel_bays(1, workers);
        let parts = duties(&mut queue, &bays, 20 * SECOND).len();
        for id in 1..parts {
            queue.end(id);
            assert_eq!(queue.recall(&bays, 19 * SECOND), [0; 0], "{workers} workers");
        }
    }
}

#[test]
fn a_search_restarts_only_when_its_workers_double() {
    let (mut bays, mut queue) = parallel_bays(16, 16);
    duties(&mut queue, &bays, 100 * SECOND);
    let mut restarts = Vec::new();
    bays[1..].iter_mut().for_each(|other| other.is_parallel = false);
    // The other bays are finished one by one.
    for bay in 1..16 {
        let remaining = (100 - bay as u32) * SECOND;
        bays[bay].finished = true;
        queue.end(bay);
        if !queue.recall(&bays, remaining).is_empty() {
            let first = queue.next(&bays, remaining).unwrap();
            let Duty::Portfolio(WorkerId { count, .. }) = first.duty else { panic!("{first:?}") };
            (1..count).for_each(|_| drop(queue.next(&bays, remaining)));
            restarts.push(count);
        }
    }
    assert_eq!(restarts, [2, 4]);
}
