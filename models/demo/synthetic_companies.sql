-- One row for each security that ever holds a seat: its code, its life, its character and its price path.
-- Character belongs to the seat, so a successor takes after the company that it replaces.
with calendar as (
    select * from {{ ref('synthetic_calendar') }}
),

seats as (
    select * from {{ ref('synthetic_seats') }}
),

endings as (
    select * from {{ ref('synthetic_events') }}
    where ends_listing
),

sectors (sector_number, sector_name, japanese_name, tse_sector_code, bics_code) as (
    values
    (0, 'Foods', '食品', '3050', '121010'),
    (1, 'Construction', '建設', '2050', '171210'),
    (2, 'Chemicals', '化学', '3200', '181010'),
    (3, 'Pharma', '製薬', '3250', '161010'),
    (4, 'Steel', '製鋼', '3450', '181015'),
    (5, 'Machinery', '機械', '3600', '171012'),
    (6, 'Electronics', '電機', '3650', '191010'),
    (7, 'Motors', '自動車', '3700', '111011'),
    (8, 'Power', '電力', '4050', '201010'),
    (9, 'Shipping', '海運', '5100', '171113'),
    (10, 'Telecom', '通信', '5250', '101110'),
    (11, 'Trading', '商事', '6050', '111113'),
    (12, 'Retail', '百貨', '6100', '111114'),
    (13, 'Estates', '地所', '8050', '151010'),
    (14, 'Bank', '銀行', '7050', '141010'),
    (15, 'Insurance', '保険', '7150', '141210'),
    (16, 'REIT', '投資法人', null, '151011'),
    (17, 'Fund', '投信', null, null)
),

characters as (
    select
        *,
        -- A second share class takes after the first.
        if(role = 'second_class', seat - 1, seat) as issuer_seat,
        case
            when security_type = 'reit' then 16
            when security_type = 'fund' then 17
            else floor(if(role = 'extra', 16, 14) * {{ synthetic_uniform('sector', 'issuer_seat') }})
        end as sector_number,
        case
            when role in ('giant', 'reit_target') then 12
            -- The TSE's screen drops small REITs from portfolio 3, and has to top portfolio 4 up.
            when security_type = 'reit' then [8, 1, 5, 6, 12, 3, 7, 11, 8, 10, 1, 9, 4, 2, 3, 9][1 + seat // 16 % 16]
            when role <> 'extra' then 3
            else {{ synthetic_choice('year_end', 'seat', [3] * 14 + [12, 12, 12, 6, 9, 2]) }}
        end as fiscal_year_end_month,
        if(security_type = 'reit', 6, 12) as fiscal_period_months,
        -- Neglected companies yield more and trade less, which is what makes Nikkei's weight cap bind.
        {{ synthetic_bell('neglect', 'seat') }} as neglect,
        case
            when is_star then 0.054
            when role in ('outsider', 'favourite', 'unguided') then 0.012
            when security_type = 'reit' then 0.042 + 0.003 * neglect
            when role = 'extra' and {{ synthetic_uniform('no_dividend', 'seat') }} < 0.06 then 0
            else least(greatest(0.015 + 0.002 * ln(least(size_rank, 200)) + 0.007 * neglect, 0.004), 0.042)
        end as usual_yield,
        case
            when role <> 'extra' then if(is_star, 0.0008, 0.004)
            when {{ synthetic_uniform('illiquid', 'seat') }} < 0.04 and size_rank > 150 then 0.0001
            else 0.004 * exp(-0.6 * neglect)
        end as daily_turnover,
        if(role = 'extra', 0.35 + 0.55 * {{ synthetic_uniform('float', 'seat') }}, 0.75) as free_float_ratio,
        case
            when is_star then 1.6
            when role = 'unguided' then 5  -- so that it passes Nomura's DOE screen with no forecast
            else 1.2 * exp(0.4 * {{ synthetic_bell('book', 'seat') }})
        end as price_to_book,
        1.2e13 * size_rank ** -0.85 as market_cap
    from seats
),

listings as (
    select
        seats.seat,
        calendar.trade_date as listing_date,
        calendar.day_number as listing_day,
        'founder' as origin
    from seats
    inner join calendar on calendar.calendar_date = {{ synthetic_first_date() }}
    union all
    select
        seat,
        effective_date as listing_date,
        effective_day as listing_day,
        if(related_seat = seat, 'successor', 'newcomer') as origin
    from endings
    where effective_date <= {{ synthetic_last_date() }}
),

lives as (
    select
        listings.*,
        endings.event as ending,
        coalesce(endings.known_date, date '2099-12-31') as ending_known_date,
        coalesce(endings.ex_date, date '2099-12-31') as delisting_date,
        endings.ex_day as delisting_day,
        -- A company passes its place in a parent index to its successor on the day that the successor lists.
        if(endings.related_seat = endings.seat, endings.effective_date, delisting_date) as parent_exit_date,
        row_number() over (order by listings.listing_date, listings.seat) - 1 as serial
    from listings
    asof left join endings on listings.seat = endings.seat and listings.listing_date < endings.ex_date
),

-- Codes have letters for listings since 2024, as in Tokyo, and when the digits run out.
numbered as (
    select
        *,
        serial >= 8698 or (origin <> 'founder' and listing_date >= date '2024-01-01') as is_lettered,
        count_if(is_lettered) over (order by serial) - 1 as letter_serial,
        1301 + serial * 5381 % 8698 as digits,
        'ACDFGHJKLMNPRSTUWXY' as letters
    from lives
),

coded as (
    select
        * exclude (is_lettered, letter_serial, digits, letters),
        case
            -- 8301 is the Bank of Japan, which Nomura excludes by name.
            when not is_lettered then cast(digits + cast(digits >= 8301 as integer) as varchar)
            when letter_serial < 870 * 19
                then concat(130 + letter_serial % 870, letters[cast(1 + letter_serial // 870 as integer)])
            else concat(
                1 + letter_serial % 9,
                letters[cast(1 + letter_serial // 9 % 19 as integer)],
                letter_serial // 171 % 10,
                ('0123456789' || letters)[cast(1 + letter_serial // 1710 % 29 as integer)]
            )
        end as security_id
    from numbered
)

select
    coded.*,
    characters.* exclude (characters.seat, characters.sector_number, characters.neglect),
    sectors.* exclude (sectors.sector_number),
    {
        'price': if(characters.security_type = 'reit', 40, 1)
        * 700 * 5 ** {{ synthetic_uniform('price', 'issuer_seat, listing_day') }},
        'drift': 0.00004 + 0.00012 * {{ synthetic_uniform('drift', 'sector_name') }},
        'volatility': if(
            characters.role = 'extra' and characters.security_type <> 'reit',
            0.009 + 0.008 * {{ synthetic_uniform('volatility', 'issuer_seat') }},
            0.007
        ),
        'sector_place': cast(500 * (1 + sectors.sector_number) as integer),
        'own_place': cast(10000 + 40000 * {{ synthetic_uniform('place', 'issuer_seat') }} as integer)
    } as path,
    round(characters.market_cap / path['price'] / 2, -2) as opening_shares
from coded
inner join characters on coded.seat = characters.seat
inner join sectors on characters.sector_number = sectors.sector_number
