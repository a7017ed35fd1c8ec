-- ["B",3]
select
  (select json_group_array(json_array(case typeof(_0.c0) when 'text' then 't' || _0.c0 when 'real' then printf('r%!.17e', _0.c0) when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end, case typeof(_0.c1) when 'text' then 't' || _0.c1 when 'real' then printf('r%!.17e', _0.c1) when 'blob' then 'b' || hex(_0.c1) else 'i' || _0.c1 end, case typeof(_0.c1) when 'text' then case when instr(cast(_0.c1 as blob), x'00') then 'x' || hex(_0.c1) else 't' || _0.c1 end when 'real' then printf('r%!.17e %.11e', _0.c1, case when abs(_0.c1) < 1 then _0.c1 * 134217728 - (_0.c1 * 134217728 - _0.c1) - _0.c1 else _0.c1 - (_0.c1 - _0.c1 / 134217728) - _0.c1 / 134217728 end) when 'blob' then 'b' || hex(_0.c1) else 'i' || _0.c1 end, case typeof(_0.c0) when 'text' then case when instr(cast(_0.c0 as blob), x'00') then 'x' || hex(_0.c0) else 't' || _0.c0 end when 'real' then printf('r%!.17e %.11e', _0.c0, case when abs(_0.c0) < 1 then _0.c0 * 134217728 - (_0.c0 * 134217728 - _0.c0) - _0.c0 else _0.c0 - (_0.c0 - _0.c0 / 134217728) - _0.c0 / 134217728 end) when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end, json(
          (select json_group_array(json_array(case when length(cast(_1.c0 as blob)) <= 1000 then case typeof(_1.c0) when 'text' then 't' || _1.c0 when 'real' then printf('r%!.17e', _1.c0) when 'blob' then 'b' || hex(_1.c0) else 'i' || _1.c0 end end, case when length(cast(_1.c0 as blob)) > 1000 then 1 end))
          from
            (select "authors"."name" as c0
            from "authors"
            where ("authors"."id") in
              (select "credits"."author_id"
              from "credits"
              where "credits"."book_id" = +_0.c0) and (("authors"."bio" is null or "authors"."name" <> ?))
            order by "authors"."id" asc) _1))))
  from
    (select "books"."id" as c0, "books"."title" as c1
    from "books"
    order by "books"."title" asc, "books"."id" asc limit ?) _0) as r0,
  (select _2.c0
  from
    (select (count(*)) as c0
    from "books") _2) as r1;
