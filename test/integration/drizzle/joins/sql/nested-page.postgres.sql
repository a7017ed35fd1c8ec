-- []
select _0.c0 as r0,
  (select json_agg(json_build_array(_1.c0)
    order by _1.c1 asc nulls last, _1.c2 asc)
  from
    (select "books"."title" as c0, "books"."pages" as c1, "books"."id" as c2
    from "books"
    where "books"."author_id" = _0.c0
    order by "books"."pages" asc nulls last, "books"."id" asc limit 2) _1)::text as r1,
  (select _2.c0
  from
    (select (count(*)) as c0
    from "books"
    where "books"."author_id" = _0.c0) _2) as r2
from
  (select "authors"."id" as c0
  from "authors") _0
order by _0.c0 asc;
