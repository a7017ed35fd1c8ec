export interface Context {
  readonly reader: string
}

export enum Format {
  PAPER = 'paper',
  AUDIO = 'audio',
}

export class Author {
  readonly books: Book[] = []

  constructor(
    readonly id: number,
    readonly name: string,
  ) {}
}

export class Book {
  readonly added = new Date('2024-03-01T10:00:00Z')
  readonly format = Format.PAPER
  borrower: string | null = null

  constructor(
    readonly id: number,
    readonly name: string,
    readonly author: Author,
  ) {
    author.books.push(this)
  }
}

export class Catalog {
  readonly books = [new Book(1, 'Emma', new Author(1, 'Jane Austen'))]
}
