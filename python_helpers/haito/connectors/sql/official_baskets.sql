-- Every basket that was imported as official.
select * from valued_baskets
where not is_opening
