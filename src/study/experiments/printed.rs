//! The figures that Duan et al. print for the work times of their Table 2. No result of ours is computed from them.

/// The cranes of Tables 3, 5 and 6.
pub const CRANES: usize = 2;

/// Table 3: each of two cranes' bays, in order.
pub const TABLE_3: [&[usize]; CRANES] = [
    &[5, 1, 4, 3, 2, 6, 7, 9, 10, 11, 16, 15, 13, 12, 28],
    &[22, 29, 21, 20, 18, 8, 14, 17, 27, 23, 19, 25, 24, 26, 30],
];

/// Table 4: for 2, 3 and 4 cranes, the makespan and each crane's finish in minutes, and the CPU time in seconds.
pub const TABLE_4: [(f64, &[f64], f64); 3] = [
    (345.67, &[345.58, 345.67], 14.82),
    (230.42, &[229.92, 229.17, 230.42], 18.25),
    (173.50, &[173.25, 173.50, 173.42, 168.25], 19.33),
];

/// Table 5: the bays, then IABC-IGA's and CPLEX's makespans in minutes, their gap in per cent, and CPLEX's minutes.
pub const TABLE_5: [(usize, [Option<f64>; 4]); 6] = [
    (7, [Some(88.33), Some(88.33), Some(0.0), Some(0.016)]),
    (8, [Some(100.42), Some(100.42), Some(0.0), Some(0.088)]),
    (9, [Some(114.67), Some(112.58), Some(1.82), Some(1.16)]),
    (10, [Some(126.15), Some(122.31), Some(3.04), Some(19.45)]),
    (11, [Some(139.74), Some(132.95), Some(4.86), Some(90.0)]),
    (30, [Some(345.67), None, None, None]),
];

/// Table 6: for IABC-IGA, GA and TS, the best, worst and mean makespans in minutes, the mean's gap to IABC-IGA's in
/// per cent, and the mean CPU time in seconds.
pub const TABLE_6: [[f64; 5]; 3] = [
    [345.67, 350.83, 347.25, 0.0, 14.86],
    [355.50, 390.25, 376.86, 8.53, 18.65],
    [354.83, 410.67, 388.73, 11.95, 18.37],
];

/// Table 7: for 1 to 4 cranes, the makespans in minutes for least time and for fewest moves, and the gap in per cent.
pub const TABLE_7: [[f64; 3]; 4] =
    [[666.92, 728.42, 9.22], [345.67, 375.17, 8.53], [230.42, 246.75, 7.09], [173.50, 183.94, 6.02]];
