-- The store's tables: the files imported, and a table for each kind of record with every row of every such file.
create table if not exists files (
    file_id integer, digest varchar, name varchar, hints varchar, modified double, import_number integer
);

create table if not exists issue_lists (
    file_id integer, security_id varchar, list_date date, name varchar, product_code integer,
    market_code varchar, market_name varchar, sector_code varchar, size_class varchar
);

create table if not exists jquants_bars (
    file_id integer, security_id varchar, trade_date date, close double, volume double, traded_value double,
    adjustment_factor double, event_code integer
);

create table if not exists jquants_summaries (
    file_id integer, security_id varchar, known_date date, known_time varchar, disclosure_number varchar,
    document_type varchar, period_end date, stated_year_start date, year_end date, next_year_start date,
    next_year_end date, ordinary_profit double, net_income double, total_assets double, net_assets double,
    equity_ratio double, shareholders_equity double, total_dividends double, shares_issued double,
    treasury_shares double,
    paid_q1 double, paid_q2 double, paid_q3 double, paid_q4 double, paid_annual double, paid_per_unit double,
    forecast_q1 double, forecast_q2 double, forecast_q3 double, forecast_q4 double, forecast_annual double,
    forecast_per_unit double,
    next_q1 double, next_q2 double, next_q3 double, next_q4 double, next_annual double, next_per_unit double
);

create table if not exists jquants_notices (
    file_id integer, security_id varchar, known_date date, known_time varchar, notice_number varchar,
    original_number varchar, status_code integer, result_code integer, record_date date, ex_date date, amount double,
    special_amount double
);

create table if not exists topix_weights (
    file_id integer, list_date date, security_id varchar, weight double, size_class varchar
);

create table if not exists nikkei_members (file_id integer, list_date date, security_id varchar);

create table if not exists yahoo_bars (
    file_id integer, security_id varchar, trade_date date, close double, volume double, last_day_in_file date,
    file_lists_splits boolean
);

create table if not exists yahoo_splits (file_id integer, security_id varchar, ex_date date, ratio double);

create table if not exists yahoo_dividends (
    file_id integer, security_id varchar, ex_date date, amount double, last_day_in_file date, file_lists_splits boolean
);

create table if not exists levels (
    file_id integer, index_id varchar, return_type varchar, trade_date date, level double
);

create table if not exists baskets (
    file_id integer, index_id varchar, as_of_date date, security_id varchar, weight double, shares double
);

create table if not exists opening_baskets (
    file_id integer, index_id varchar, as_of_date date, security_id varchar, weight double, shares double
);

create table if not exists given_baskets (
    file_id integer, index_id varchar, as_of_date date, security_id varchar, weight double, shares double
);

-- Columns that older stores lack. A file with no `reading` is read again when it is next given.
alter table files add column if not exists reading varchar;
alter table files add column if not exists path varchar;
alter table files add column if not exists bulk_name varchar;
alter table files add column if not exists first_day date;
alter table files add column if not exists last_day date;
alter table jquants_notices add column if not exists is_undecided boolean;
