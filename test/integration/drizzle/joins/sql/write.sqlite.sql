-- [1]
select case typeof(_0.c0) when 'text' then json_quote('t' || _0.c0) when 'real' then printf('r%!.17e', _0.c0) when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end as r0, case typeof(_0.c1) when 'text' then json_quote('t' || _0.c1) when 'real' then printf('r%!.17e', _0.c1) when 'blob' then 'b' || hex(_0.c1) else 'i' || _0.c1 end as r1, case typeof(_0.c2) when 'text' then json_quote('t' || _0.c2) when 'real' then printf('r%!.17e', _0.c2) when 'blob' then 'b' || hex(_0.c2) else 'i' || _0.c2 end as r2, case typeof(_0.c3) when 'text' then json_quote('t' || _0.c3) when 'real' then printf('r%!.17e', _0.c3) when 'blob' then 'b' || hex(_0.c3) else 'i' || _0.c3 end as r3, case typeof(_0.c4) when 'text' then json_quote('t' || _0.c4) when 'real' then printf('r%!.17e', _0.c4) when 'blob' then 'b' || hex(_0.c4) else 'i' || _0.c4 end as r4, case typeof(_0.c5) when 'text' then json_quote('t' || _0.c5) when 'real' then printf('r%!.17e', _0.c5) when 'blob' then 'b' || hex(_0.c5) else 'i' || _0.c5 end as r5
from
  (select "books"."id" as c0, "books"."shop" as c1, "books"."title" as c2, "books"."pages" as c3, "books"."author_id" as c4, "books"."genre_code" as c5
  from "books"
  where "books"."id" = ?) _0;

-- [3,1]
update "books" set "author_id" = ?
where (("books"."id" = ?))
returning case typeof(("books"."id")) when 'text' then json_quote('t' || ("books"."id")) when 'real' then printf('r%!.17e', ("books"."id")) when 'blob' then 'b' || hex(("books"."id")) else 'i' || ("books"."id") end as "c0", case typeof(("books"."shop")) when 'text' then json_quote('t' || ("books"."shop")) when 'real' then printf('r%!.17e', ("books"."shop")) when 'blob' then 'b' || hex(("books"."shop")) else 'i' || ("books"."shop") end as "c1", case typeof(("books"."title")) when 'text' then json_quote('t' || ("books"."title")) when 'real' then printf('r%!.17e', ("books"."title")) when 'blob' then 'b' || hex(("books"."title")) else 'i' || ("books"."title") end as "c2", case typeof(("books"."pages")) when 'text' then json_quote('t' || ("books"."pages")) when 'real' then printf('r%!.17e', ("books"."pages")) when 'blob' then 'b' || hex(("books"."pages")) else 'i' || ("books"."pages") end as "c3", case typeof(("books"."author_id")) when 'text' then json_quote('t' || ("books"."author_id")) when 'real' then printf('r%!.17e', ("books"."author_id")) when 'blob' then 'b' || hex(("books"."author_id")) else 'i' || ("books"."author_id") end as "c4", case typeof(("books"."genre_code")) when 'text' then json_quote('t' || ("books"."genre_code")) when 'real' then printf('r%!.17e', ("books"."genre_code")) when 'blob' then 'b' || hex(("books"."genre_code")) else 'i' || ("books"."genre_code") end as "c5";

-- [3]
select case typeof(_0.c0) when 'text' then json_quote('t' || _0.c0) when 'real' then printf('r%!.17e', _0.c0) when 'blob' then 'b' || hex(_0.c0) else 'i' || _0.c0 end as r0
from
  (select "authors"."name" as c0
  from "authors"
  where "authors"."id" = ?) _0;
