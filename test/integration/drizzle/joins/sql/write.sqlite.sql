-- [1]
select case typeof(_0.c0) when 'text' then json_quote('t' || _0.c0) when 'real' then case when abs(_0.c0) < 9e999 then _0.c0 else 'r' || _0.c0 end when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end as r0, case typeof(_0.c1) when 'text' then json_quote('t' || _0.c1) when 'real' then case when abs(_0.c1) < 9e999 then _0.c1 else 'r' || _0.c1 end when 'blob' then 'b' || hex(_0.c1) else 'i' || _0.c1 end as r1, case typeof(_0.c2) when 'text' then json_quote('t' || _0.c2) when 'real' then case when abs(_0.c2) < 9e999 then _0.c2 else 'r' || _0.c2 end when 'blob' then 'b' || hex(_0.c2) else 'i' || _0.c2 end as r2, case typeof(_0.c3) when 'text' then json_quote('t' || _0.c3) when 'real' then case when abs(_0.c3) < 9e999 then _0.c3 else 'r' || _0.c3 end when 'blob' then 'b' || hex(_0.c3) else 'i' || _0.c3 end as r3, case typeof(_0.c4) when 'text' then json_quote('t' || _0.c4) when 'real' then case when abs(_0.c4) < 9e999 then _0.c4 else 'r' || _0.c4 end when 'blob' then 'b' || hex(_0.c4) else 'i' || _0.c4 end as r4, case typeof(_0.c5) when 'text' then json_quote('t' || _0.c5) when 'real' then case when abs(_0.c5) < 9e999 then _0.c5 else 'r' || _0.c5 end when 'blob' then 'b' || hex(_0.c5) else 'i' || _0.c5 end as r5
from
  (select "books"."id" as c0, "books"."shop" as c1, "books"."title" as c2, "books"."pages" as c3, "books"."author_id" as c4, "books"."genre_code" as c5
  from "books"
  where "books"."id" = ?) _0;

-- [3,1]
update "books" set "author_id" = ?
where ("books"."id" = ?)
returning "id", "shop", "title", "pages", "author_id", "genre_code";

-- [3]
select case typeof(_0.c0) when 'text' then json_quote('t' || _0.c0) when 'real' then case when abs(_0.c0) < 9e999 then _0.c0 else 'r' || _0.c0 end when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end as r0
from
  (select "authors"."name" as c0
  from "authors"
  where "authors"."id" = ?) _0;
