-- The tables of schema.prisma. Prisma's migrations need an engine that it would download.

CREATE TABLE IF NOT EXISTS "Author" (
  "id" serial PRIMARY KEY,
  "name" text NOT NULL
);

CREATE TABLE IF NOT EXISTS "Book" (
  "id" serial PRIMARY KEY,
  "title" text NOT NULL,
  "price" numeric(20, 2) NOT NULL,
  "authorId" integer NOT NULL REFERENCES "Author" ON UPDATE CASCADE ON DELETE RESTRICT
);

CREATE UNIQUE INDEX IF NOT EXISTS "Book_title_key" ON "Book" ("title");
CREATE INDEX IF NOT EXISTS "Book_authorId_id_idx" ON "Book" ("authorId", "id");

-- An empty database gets 20 authors with 50 books each.
WITH added AS (
  INSERT INTO "Author" ("name")
  SELECT 'Author ' || n FROM generate_series(1, 20) n WHERE NOT EXISTS (SELECT FROM "Author")
  RETURNING "id"
)
INSERT INTO "Book" ("title", "price", "authorId")
SELECT 'Book ' || "id" || '.' || n, n + 0.9, "id" FROM added, generate_series(1, 50) n ORDER BY "id", n;
