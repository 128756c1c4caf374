-- An import store as haito 0.1 left it. The tables that are empty and have not changed since are left out.
create table files (
    file_id integer, digest varchar, name varchar, hints varchar, modified double, import_number integer
);

create table jquants_bars (
    file_id integer, security_id varchar, trade_date date, close double, volume double, traded_value double,
    adjustment_factor double, event_code integer
);

create table jquants_notices (
    file_id integer, security_id varchar, known_date date, known_time varchar, notice_number varchar,
    original_number varchar, status_code integer, result_code integer, record_date date, ex_date date, amount double,
    special_amount double
);

create table yahoo_bars (
    file_id integer, security_id varchar, trade_date date, close double, volume double, last_day_in_file date,
    file_lists_splits boolean
);

insert into files values
(1, getvariable('digest'), '1001.T.csv', '', 1e9, 1),
(2, 'a', 'equities_bars_daily_202409.csv.gz', '', 1e9, 2),
(3, 'b', 'equities_bars_daily_202409.csv.gz', '', 2e9, 3),
(4, 'c', 'notices.csv', '', 2e9, 3);

-- It took stamps in UTC for Tokyo's days.
insert into yahoo_bars values
(1, '1001', '2025-06-01', 100, null, '2025-06-05', false),
(1, '1001', '2025-06-02', 200, null, '2025-06-05', false);

-- It kept a row that the corrected file no longer has.
insert into jquants_bars values
(2, '1002', '2024-09-25', 6, null, null, 1, null),
(3, '1002', '2024-09-26', 7, null, null, 1, null);

insert into jquants_notices values (4, '1002', '2024-05-10', null, 'A', 'A', 1, 2, null, '2025-03-28', 30, null);
