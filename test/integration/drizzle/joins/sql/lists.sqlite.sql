-- [1]
select case typeof(_0.c0) when 'text' then json_quote('t' || _0.c0) when 'real' then printf('r%!.17e', _0.c0) when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end as r0,
  (select json_group_array(json_array(case typeof(_1.c0) when 'text' then 't' || _1.c0 when 'real' then printf('r%!.17e', _1.c0) when 'blob' then 'b' || hex(_1.c0) else 'i' || _1.c0 end, case typeof(_1.c1) when 'text' then 't' || _1.c1 when 'real' then printf('r%!.17e', _1.c1) when 'blob' then 'b' || hex(_1.c1) else 'i' || _1.c1 end, json(
          (select json_group_array(json_array(case typeof(_2.c0) when 'text' then 't' || _2.c0 when 'real' then printf('r%!.17e', _2.c0) when 'blob' then 'b' || hex(_2.c0) else 'i' || _2.c0 end, case typeof(_2.c1) when 'text' then 't' || _2.c1 when 'real' then printf('r%!.17e', _2.c1) when 'blob' then 'b' || hex(_2.c1) else 'i' || _2.c1 end, json(
                  (select json_group_array(json_array(case typeof(_3.c0) when 'text' then 't' || _3.c0 when 'real' then printf('r%!.17e', _3.c0) when 'blob' then 'b' || hex(_3.c0) else 'i' || _3.c0 end))
                  from
                    (select "copies"."id" as c0
                    from "copies"
                    where "copies"."book_id" = +_2.c0 and "copies"."number" = +_2.c1
                    order by "copies"."id" asc) _3))))
          from
            (select "editions"."book_id" as c0, "editions"."number" as c1
            from "editions"
            where "editions"."book_id" = +_1.c0
            order by "editions"."book_id" asc, "editions"."number" asc) _2))))
  from
    (select "books"."id" as c0, "books"."title" as c1
    from "books"
    where "books"."author_id" = +_0.c0
    order by "books"."id" asc) _1) as r1
from
  (select "authors"."id" as c0
  from "authors"
  where "authors"."id" = ?) _0;
