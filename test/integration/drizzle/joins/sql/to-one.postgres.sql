-- [1]
select _0.c0 as r0, _0.c1 as r1, _1.c0 as r2, _1.c1 as r3, _1.c2 as r4, _2.c0 as r5, _2.c1 as r6
from
  (select "books"."title" as c0, "books"."author_id" as c1
  from "books"
  where "books"."id" = $1) _0
left join lateral
  (select 1 as c0, "authors"."name" as c1, "authors"."mentor_id" as c2
  from "authors"
  where "authors"."id" = _0.c1) _1 on true
left join lateral
  (select 1 as c0, "authors"."name" as c1
  from "authors"
  where "authors"."id" = _1.c2) _2 on true;
