package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.jpa.restrict.Bookshop.BROWSE;
import static dev.permittable.acl.jpa.restrict.Bookshop.READ;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.restrict.Bookshop.Atlas;
import dev.permittable.acl.jpa.restrict.Bookshop.Book;
import dev.permittable.acl.jpa.restrict.Bookshop.Cover;
import dev.permittable.acl.jpa.restrict.Bookshop.Novel;
import dev.permittable.acl.jpa.restrict.Bookshop.Numbered;
import dev.permittable.acl.jpa.restrict.Bookshop.Reader;
import dev.permittable.acl.jpa.restrict.Bookshop.Review;
import dev.permittable.acl.jpa.restrict.Bookshop.Shelf;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Fills a bookshop at random, and really removes what a view only hides. */
record RandomStock(Random random) {
  /** Returns the reader whose rights differ from row to row. */
  Reader fill(EntityManager em) {
    List<Reader> readers = make(em, 2, Reader::new);
    List<Shelf> shelves = make(em, 4, Shelf::new);
    List<Cover> covers = make(em, 7, Cover::new);
    List<Book> books =
        make(em, 12, () -> List.of(new Book(), new Novel(), new Atlas()).get(random.nextInt(3)));
    Acl acl = Acl.of(em);
    Reader reader = readers.get(0);
    for (Book book : books) {
      book.title = "t" + random.nextInt(6);
      book.pages = random.nextInt(6);
      book.owner = maybe(readers);
      book.shelf = maybe(shelves);
      book.prequel = maybe(books);
      book.cover = book.id < covers.size() ? covers.get(book.id.intValue()) : null;
      book.tags.addAll(List.of("a", "b").subList(0, random.nextInt(3)));
      if (book instanceof Novel novel) {
        novel.chapters = random.nextInt(6);
      }
      int entry = random.nextInt(10);
      if (entry < 3) {
        acl.on(book).deny(READ, reader);
      } else if (entry < 5) {
        acl.on(book).allow(READ, reader);
      }
    }
    for (Shelf shelf : shelves) {
      shelf.name = "t" + random.nextInt(6);
      shelf.display.pick = maybe(books);
      books.stream().filter(book -> random.nextInt(5) == 0).forEach(shelf.favourites::add);
    }
    acl.on(shelves.get(random.nextInt(shelves.size()))).deny(BROWSE, reader);
    covers.forEach(cover -> cover.width = random.nextInt(6));
    for (Review review : make(em, 10, Review::new)) {
      review.stars = random.nextInt(6);
      review.book = maybe(books);
    }
    return reader;
  }

  private static <T extends Numbered> List<T> make(EntityManager em, int count, Supplier<T> blank) {
    List<T> made = new ArrayList<>();
    for (long id = 1; id <= count; id++) {
      T entity = blank.get();
      entity.id = id;
      em.persist(entity);
      made.add(entity);
    }
    return made;
  }

  private <T> T maybe(List<T> among) {
    return random.nextInt(5) == 0 ? null : among.get(random.nextInt(among.size()));
  }

  /** Deletes the rows as {@code on delete set null} would. */
  static void remove(EntityManager em, List<Long> books, List<Long> shelves) {
    run(
        em,
        books,
        List.of(
            "update Review set book_id = null where book_id",
            "update Shelf set pick_id = null where pick_id",
            "update Book set prequel_id = null where prequel_id",
            "delete from favourites where favourites_id",
            "delete from Book_tags where Book_id",
            "delete from Novel where id",
            "delete from Atlas where id",
            "delete from Book where id"));
    run(
        em,
        shelves,
        List.of(
            "update Book set shelf_id = null where shelf_id",
            "delete from favourites where Shelf_id",
            "delete from Shelf where id"));
  }

  private static void run(EntityManager em, List<Long> ids, List<String> statements) {
    if (!ids.isEmpty()) {
      statements.forEach(
          sql -> em.createNativeQuery(sql + " in (?1)").setParameter(1, ids).executeUpdate());
    }
  }
}
