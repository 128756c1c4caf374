-- The market's seats. A seat has a size and a character, and holds one listed security at a time.
-- The first seats are the cast of synthetic_events. A star is large, sound and high-yielding, so every index holds it.
{{ config(materialized='ephemeral') }}

with roles (seat, role, is_star, size_rank) as (
    values
    (1, 'giant', true, 2),
    (2, 'acquirer', true, 12),
    (3, 'splitter', true, 30),
    (4, 'consolidator', true, 32),
    (5, 'issuer', true, 34),
    (6, 'share_target', true, 60),
    (7, 'cash_target', true, 28),
    (8, 'chain_start', true, 56),
    (9, 'chain_middle', true, 36),
    (10, 'first_twin', true, 38),
    (11, 'second_twin', true, 54),
    (12, 'failure', true, 52),
    (13, 'tendered', true, 50),
    (14, 'alerted', true, 48),
    (15, 'autumn_cutter', true, 46),
    (16, 'january_cutter', true, 44),
    (17, 'demoted', true, 42),
    (18, 'overruled', true, 40),
    (19, 'loss_maker', true, 62),
    (20, 'late_filer', true, 64),
    (21, 'interim_payer', true, 66),
    (22, 'first_class', true, 68),
    (23, 'second_class', true, 90),
    (24, 'outsider', false, 10),
    (25, 'favourite', false, 20),
    (26, 'prompt_child', false, 400),
    (27, 'late_child', false, 410),
    (28, 'nagoya_native', false, 70),
    (29, 'reit_target', false, 120),
    (30, 'unguided', false, 26),
    (31, 'year_changer', true, 58),
    (32, 'returner', true, 24),
    (33, 'mover', true, 22)
),

seats as (
    select
        cast(numbers.seat as integer) as seat,
        coalesce(roles.role, 'extra') as role,
        coalesce(roles.is_star, false) as is_star,
        coalesce(roles.size_rank, numbers.seat - 32) as size_rank
    from generate_series(1, {{ synthetic_setting('securities') }}) as numbers (seat)
    left join roles on numbers.seat = roles.seat
)

select
    *,
    case
        when role = 'second_class' then 'preferred'
        when role = 'reit_target' then 'reit'
        when role <> 'extra' then 'common'
        when seat % 16 = 0 and seat between 80 and 1000 then 'reit'
        when seat % 200 = 75 then 'fund'
        when seat % 400 = 85 then 'foreign'
        else 'common'
    end as security_type
from seats
