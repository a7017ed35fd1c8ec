import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import sqlite, { type Database } from 'node-sqlite3-wasm'
import { takeOver } from './lock.js'

/** Marks a file as ours: "2fld" in ASCII. */
const APPLICATION_ID = 0x32666c64

/** A file's `user_version` counts the steps that it has had. Add steps, and never change one. */
const MIGRATIONS = [
  `PRAGMA application_id = ${APPLICATION_ID};
  CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
  CREATE TABLE posts (
    id INTEGER PRIMARY KEY,
    authorId INTEGER NOT NULL REFERENCES users,
    message TEXT NOT NULL,
    likes INTEGER NOT NULL DEFAULT 0
  );
  CREATE TABLE comments (
    id INTEGER PRIMARY KEY,
    postId INTEGER NOT NULL REFERENCES posts,
    authorId INTEGER NOT NULL REFERENCES users,
    message TEXT NOT NULL
  );
  CREATE INDEX commentsByPost ON comments (postId);
  INSERT INTO users (name) VALUES ('Tom'), ('Rob');
  INSERT INTO posts (authorId, message) VALUES
    (1, 'Hello, world.'), (2, 'One description, two families of types.'), (1, 'Like this post.');
  INSERT INTO comments (postId, authorId, message) VALUES (1, 2, 'Hello, Tom.');`,
]

function versionOf(database: Database): number {
  const version = Number(database.get('PRAGMA user_version')?.user_version)
  const isOurs = database.get('PRAGMA application_id')?.application_id === APPLICATION_ID
  if (!isOurs && database.get('SELECT 1 FROM sqlite_schema')) {
    throw new Error('It holds the data of another application.')
  }
  if (version > MIGRATIONS.length) {
    throw new Error(
      `A later release wrote it: its version is ${version}, not ${MIGRATIONS.length}.`,
    )
  }
  return version
}

function migrate(database: Database): void {
  // This driver never rolls an interrupted journal back, as it takes its own lock for a writer's.
  // It does recover a write-ahead log, for which it needs the exclusive mode.
  database.exec('PRAGMA locking_mode = EXCLUSIVE')
  const version = versionOf(database)
  database.exec('PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON')
  for (let step = version; step < MIGRATIONS.length; step++) {
    database.exec(`BEGIN; ${MIGRATIONS[step]}; PRAGMA user_version = ${step + 1}; COMMIT`)
  }
}

/** Opens or creates the file, and brings it up to this release's tables. */
export function openDatabase(file: string): { database: Database; close: () => void } {
  mkdirSync(dirname(file), { recursive: true })
  const release = takeOver(file)
  let database: Database | undefined
  function close(): void {
    database?.close()
    release()
  }
  try {
    database = new sqlite.Database(file)
    migrate(database)
    return { database, close }
  } catch (error) {
    close()
    throw error
  }
}
