-- []
select _0.c0 as r0,
  (select json_agg(json_build_array(_1.c0, _2.c0, case when octet_length(_2.c1::text) <= 1000 then _2.c1 end, case when octet_length(_2.c1::text) > 1000 then 1 end)
    order by _1.c1 asc)
  from
    (select "books"."genre_code" as c0, "books"."id" as c1
    from "books"
    where "books"."author_id" = _0.c0) _1
  left join lateral
    (select 1 as c0, "genres"."code" as c1
    from "genres"
    where "genres"."code" = _1.c0) _2 on true)::text as r1
from
  (select "authors"."id" as c0
  from "authors") _0
order by _0.c0 asc;

-- ["{x,y}"]
select _0.c0 as r0, twofold_keys.column1 as r1
from unnest(coalesce($1, array
      (select coalesce("books"."genre_code", null)
      from "books"
      where false))) with ordinality twofold_keys(column2, column1)
cross join lateral
  (select "books"."title" as c0, "books"."id" as c1
  from "books"
  where "books"."genre_code" = twofold_keys.column2) _0
order by _0.c1 asc;
