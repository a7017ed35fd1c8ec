-- [1]
select case typeof(_0.c0) when 'text' then json_quote('t' || _0.c0) when 'real' then printf('r%!.17e', _0.c0) when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end as r0, case typeof(_0.c1) when 'text' then json_quote('t' || _0.c1) when 'real' then printf('r%!.17e', _0.c1) when 'blob' then 'b' || hex(_0.c1) else 'i' || _0.c1 end as r1,
  (select json_group_array(json_array(case typeof(_1.c0) when 'text' then 't' || _1.c0 when 'real' then printf('r%!.17e', _1.c0) when 'blob' then 'b' || hex(_1.c0) else 'i' || _1.c0 end, case typeof(_1.c1) when 'text' then 't' || _1.c1 when 'real' then printf('r%!.17e', _1.c1) when 'blob' then 'b' || hex(_1.c1) else 'i' || _1.c1 end, json(
          (select json_group_array(json_array(case typeof(_2.c0) when 'text' then 't' || _2.c0 when 'real' then printf('r%!.17e', _2.c0) when 'blob' then 'b' || hex(_2.c0) else 'i' || _2.c0 end))
          from
            (select "authors"."name" as c0
            from "authors"
            where "authors"."id" = +_1.c1
            order by "authors"."id" asc) _2))))
  from
    (select "authors"."name" as c0, "authors"."mentor_id" as c1
    from "authors"
    where "authors"."id" = +_0.c1
    order by "authors"."id" asc) _1) as r2
from
  (select "books"."title" as c0, "books"."author_id" as c1
  from "books"
  where "books"."id" = ?) _0;
