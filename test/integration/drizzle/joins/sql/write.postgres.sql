-- [1]
select _0.c0 as r0, _0.c1 as r1, _0.c2 as r2, _0.c3 as r3, _0.c4 as r4, _0.c5 as r5
from
  (select "books"."id" as c0, "books"."shop" as c1, "books"."title" as c2, "books"."pages" as c3, "books"."author_id" as c4, "books"."genre_code" as c5
  from "books"
  where "books"."id" = $1) _0;

-- [3,1]
update "books" set "author_id" = $1
where (("books"."id" = $2))
returning ("books"."id") as "c0", ("books"."shop") as "c1", ("books"."title") as "c2", ("books"."pages") as "c3", ("books"."author_id") as "c4", ("books"."genre_code") as "c5";

-- [3]
select _0.c0 as r0
from
  (select "authors"."name" as c0
  from "authors"
  where "authors"."id" = $1) _0;
