-- haito has a model of this name too, and must go on reading its own.
select 'Custody fee' as service, 120000 as price
