-- Each issue on each day for which a list names it: J-Quants' master, or JPX's workbook with its market names.
-- Older files have no product code, so the market's and the issue's names tell the kind. Infrastructure and venture
-- funds share a category with REITs, but are not in the REIT index. One REIT's English name, which begins
-- Industrial, speaks of infrastructure too.
select
    security_id,
    list_date,
    market_name is null as is_from_jquants,
    name,
    size_class,
    if(regexp_full_match(sector_code, '\d{2,4}') and sector_code <> '9999', lpad(sector_code, 4, '0'), null)
        as tse_sector_code,
    case
        when product_code in (21, 22, 24) or regexp_matches(market_name, '(?i)外国|Foreign') then 'foreign'
        when product_code in (14, 23) or market_name like 'ETF%' then 'fund'
        when product_code = 12 or market_code = '105' then 'other'
        when regexp_matches(market_name, '(?i)^(TOKYO )?PRO\b|出資|Contribution') or name like '%出資証券%' then 'other'
        when product_code = 13 or market_name like 'REIT%' or name like '%投資法人%'
            then if(
                regexp_matches(name, '(?i)インフラ|ベンチャー|Infra|Venture') and name not ilike 'Industrial%', 'fund', 'reit'
            )
        when product_code is null and market_code = '109' then 'fund'
        when length(security_id) = 5 then 'preferred'
        when product_code <> 11 then 'other'
        else 'common'
    end as security_type,
    case
        when market_code = '111' or regexp_matches(market_name, '(?i)^(プライム|Prime)') then 'prime'
        when market_code = '112' or regexp_matches(market_name, '(?i)^(スタンダード|Standard)') then 'standard'
        when market_code = '113' or regexp_matches(market_name, '(?i)^(グロース|Growth)') then 'growth'
        when market_code = '101' or regexp_matches(market_name, '(?i)一部|^(First|1st)') then 'first'
        when market_code = '102' or regexp_matches(market_name, '(?i)二部|^(Second|2nd)') then 'second'
        when market_code = '104' or regexp_matches(market_name, '(?i)マザーズ|Mothers') then 'mothers'
        when market_code in ('106', '107') or market_name ilike 'JASDAQ%' then 'jasdaq'
        else security_type
    end as market
from issue_lists
