-- [1]
select _0.c0 as r0,
  (select json_agg(json_build_array(_1.c0, _1.c1,
        (select json_agg(json_build_array(_2.c0, _2.c1,
              (select json_agg(json_build_array(_3.c0)
                order by _3.c0 asc)
              from
                (select "copies"."id" as c0
                from "copies"
                where "copies"."book_id" = _2.c0 and "copies"."number" = _2.c1) _3))
          order by _2.c0 asc, _2.c1 asc)
        from
          (select "editions"."book_id" as c0, "editions"."number" as c1
          from "editions"
          where "editions"."book_id" = _1.c0) _2))
    order by _1.c0 asc)
  from
    (select "books"."id" as c0, "books"."title" as c1
    from "books"
    where "books"."author_id" = _0.c0) _1)::text as r1
from
  (select "authors"."id" as c0
  from "authors"
  where "authors"."id" = $1) _0;
