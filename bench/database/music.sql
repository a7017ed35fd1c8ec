-- Made-up rows in the tables that the works read. They have Chinook's columns, indexes and sizes.
create table artist (artist_id serial primary key, name varchar(120));
create table genre (genre_id serial primary key, name varchar(120));
create table album (
  album_id serial primary key, title varchar(160) not null, artist_id int not null references artist
);
create table track (
  track_id serial primary key, name varchar(200) not null, album_id int references album,
  media_type_id int not null, genre_id int references genre, composer varchar(220),
  milliseconds int not null, bytes int, unit_price numeric(10, 2) not null
);
create table customer (
  customer_id serial primary key, first_name varchar(40) not null, last_name varchar(20) not null,
  company varchar(80), address varchar(70), city varchar(40), state varchar(40),
  country varchar(40), postal_code varchar(10), phone varchar(24), fax varchar(24),
  email varchar(60) not null, support_rep_id int
);
create table invoice (
  invoice_id serial primary key, customer_id int not null references customer,
  invoice_date timestamp not null, billing_address varchar(70), billing_city varchar(40),
  billing_state varchar(40), billing_country varchar(40), billing_postal_code varchar(10),
  total numeric(10, 2) not null
);
create table invoice_line (
  invoice_line_id serial primary key, invoice_id int not null references invoice,
  track_id int not null references track, unit_price numeric(10, 2) not null, quantity int not null
);
create index on album (artist_id);
create index on track (album_id);
create index on track (genre_id);
create index on invoice (customer_id);
create index on invoice_line (invoice_id);
create index on invoice_line (track_id);

insert into artist (name) select 'Artist ' || left(md5(n::text), 14) from generate_series(1, 275) n;
insert into genre (name) select 'Genre ' || n from generate_series(1, 25) n;
-- A few artists have five albums, and most have one.
insert into album (title, artist_id)
  select 'Album ' || left(md5(n::text), 17), case when n <= 130 then 1 + n % 26 else n - 104 end
  from generate_series(1, 347) n;
insert into track (name, album_id, media_type_id, genre_id, composer, milliseconds, bytes, unit_price)
  select 'Track ' || left(md5(n::text), 10), 1 + (n - 1) * 347 / 3503, 1 + n % 5, 1 + n / 10 % 25,
    case when n % 4 > 0 then left(md5(n::text), 24) end, 180000 + n * 37, 6000000 + n * 911, 0.99
  from generate_series(1, 3503) n;
insert into customer (first_name, last_name, address, city, country, postal_code, phone, email)
  select 'First ' || n, 'Last ' || n, n || ' Long Street', 'City ' || n, 'Country ' || n % 24,
    10000 + n, '+1 555 01' || n, 'customer' || n || '@example.com'
  from generate_series(1, 59) n;
insert into invoice (customer_id, invoice_date, billing_address, billing_city, billing_country, total)
  select 1 + n % 59, date '2021-01-01' + n * 4, n || ' Long Street', 'City ' || n,
    'Country ' || n % 24, 0.99 * (1 + n % 14)
  from generate_series(1, 412) n;
insert into invoice_line (invoice_id, track_id, unit_price, quantity)
  select 1 + (n - 1) * 412 / 2240, 1 + n * 11 % 3503, 0.99, 1 from generate_series(1, 2240) n;
