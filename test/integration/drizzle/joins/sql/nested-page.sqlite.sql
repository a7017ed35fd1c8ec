-- [2]
select case typeof(_0.c0) when 'text' then json_quote('t' || _0.c0) when 'real' then printf('r%!.17e', _0.c0) when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end as r0,
  (select json_group_array(json_array(case typeof(_1.c0) when 'text' then 't' || _1.c0 when 'real' then printf('r%!.17e', _1.c0) when 'blob' then 'b' || hex(_1.c0) else 'i' || _1.c0 end))
  from
    (select "books"."title" as c0
    from "books"
    where "books"."author_id" = +_0.c0
    order by "books"."pages" asc nulls first, "books"."id" asc limit ?) _1) as r1,
  (select _2.c0
  from
    (select (count(*)) as c0
    from "books"
    where "books"."author_id" = +_0.c0) _2) as r2
from
  (select "authors"."id" as c0
  from "authors") _0
order by _0.c0 asc;
