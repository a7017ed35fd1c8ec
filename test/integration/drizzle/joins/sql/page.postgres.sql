-- ["B"]
select
  (select json_agg(json_build_array(_0.c0, _0.c1, _0.c1::text, _0.c0::text, case when _0.place < 3 then
        (select json_agg(json_build_array(case when octet_length(_1.c0::text) <= 1000 then _1.c0 end, case when octet_length(_1.c0::text) > 1000 then 1 end)
          order by _1.c1 asc)
        from
          (select "authors"."name" as c0, "authors"."id" as c1
          from "authors"
          where ("authors"."id") in
            (select "credits"."author_id"
            from "credits"
            where "credits"."book_id" = _0.c0) and (("authors"."bio" is null or "authors"."name" <> $1))) _1) end, case when _0.place = 3 then 1 end)
    order by _0.c1 asc, _0.c0 asc)
  from
    (select *, row_number() over () as place
    from
      (select "books"."id" as c0, "books"."title" as c1
      from "books"
      order by "books"."title" asc, "books"."id" asc limit 3) _0) _0)::text as r0,
  (select _2.c0
  from
    (select (count(*)) as c0
    from "books") _2) as r1;
