-- []
select case typeof(_0.c0) when 'text' then json_quote('t' || _0.c0) when 'real' then printf('r%!.17e', _0.c0) when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end as r0,
  (select json_group_array(json_array(case typeof(_1.c0) when 'text' then 't' || _1.c0 when 'real' then printf('r%!.17e', _1.c0) when 'blob' then 'b' || hex(_1.c0) else 'i' || _1.c0 end, json(
          (select json_group_array(json_array(case when length(cast(_2.c0 as blob)) <= 1000 then case typeof(_2.c0) when 'text' then 't' || _2.c0 when 'real' then printf('r%!.17e', _2.c0) when 'blob' then 'b' || hex(_2.c0) else 'i' || _2.c0 end end, case when length(cast(_2.c0 as blob)) > 1000 then 1 end))
          from
            (select "genres"."code" as c0
            from "genres"
            where "genres"."code" = +_1.c0
            order by "genres"."code" asc) _2))))
  from
    (select "books"."genre_code" as c0
    from "books"
    where "books"."author_id" = +_0.c0
    order by "books"."id" asc) _1) as r1
from
  (select "authors"."id" as c0
  from "authors") _0
order by _0.c0 asc;

-- ["x","y"]
select case typeof(_0.c0) when 'text' then json_quote('t' || _0.c0) when 'real' then printf('r%!.17e', _0.c0) when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end as r0, _0.c2 as r1
from
  (select "books"."title" as c0, "books"."id" as c1, twofold_keys.column1 as c2
  from (values (1, ?), (2, ?)) twofold_keys
  cross join "books"
  where "books"."genre_code" = twofold_keys.column2) _0
order by _0.c1 asc;
