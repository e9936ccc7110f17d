package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.jpa.restrict.Bookshop.BROWSE;
import static dev.permittable.acl.jpa.restrict.Bookshop.READ;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.restrict.Bookshop.Atlas;
import dev.permittable.acl.jpa.restrict.Bookshop.Book;
import dev.permittable.acl.jpa.restrict.Bookshop.Cover;
import dev.permittable.acl.jpa.restrict.Bookshop.Display;
import dev.permittable.acl.jpa.restrict.Bookshop.Edition;
import dev.permittable.acl.jpa.restrict.Bookshop.Imprint;
import dev.permittable.acl.jpa.restrict.Bookshop.Novel;
import dev.permittable.acl.jpa.restrict.Bookshop.Numbered;
import dev.permittable.acl.jpa.restrict.Bookshop.Reader;
import dev.permittable.acl.jpa.restrict.Bookshop.Reprint;
import dev.permittable.acl.jpa.restrict.Bookshop.Review;
import dev.permittable.acl.jpa.restrict.Bookshop.Shelf;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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
      // Another book's id, so that taking one key for the other shows.
      book.isbn = (int) (book.id * 5 % 13);
      book.marks.addAll(someNumbers());
      book.owner = maybe(readers);
      book.shelf = maybe(shelves);
      book.prequel = maybe(books);
      book.cover = book.id < covers.size() ? covers.get(book.id.intValue()) : null;
      book.tags.addAll(List.of("a", "b").subList(0, random.nextInt(3)));
      if (book instanceof Novel novel) {
        novel.chapters = random.nextInt(6);
      }
      decide(acl.on(book), reader);
    }
    List<Edition> editions = new ArrayList<>();
    for (long serial = 1; serial <= 8; serial++) {
      Edition edition = random.nextBoolean() ? new Edition() : new Reprint();
      edition.id = new Imprint(serial, random.nextInt(3));
      edition.copies = random.nextInt(6);
      edition.errata.addAll(someNumbers());
      edition.book = maybe(books);
      editions.add(edition);
      edition.basis = maybe(editions);
      em.persist(edition);
      decide(acl.on(edition), reader);
    }
    for (Shelf shelf : shelves) {
      shelf.name = "t" + random.nextInt(6);
      shelf.section = shelf.id == 1 ? null : maybe(shelves.subList(0, shelf.id.intValue() - 1));
      shelf.display.pick = maybe(books);
      for (int number : someNumbers()) {
        Display window = new Display();
        window.height = number;
        window.pick = maybe(books);
        shelf.windows.add(window);
        shelf.slots.put(number, books.get(random.nextInt(books.size())));
      }
      books.stream().filter(book -> random.nextInt(5) == 0).forEach(shelf.favourites::add);
    }
    acl.on(shelves.get(random.nextInt(shelves.size()))).deny(BROWSE, reader);
    covers.forEach(cover -> cover.width = random.nextInt(6));
    for (Review review : make(em, 10, Review::new)) {
      review.stars = random.nextInt(6);
      review.book = maybe(books);
      review.cited = maybe(books);
      review.edition = maybe(editions);
    }
    return reader;
  }

  private void decide(Permissions entries, Reader reader) {
    int entry = random.nextInt(10);
    if (entry < 3) {
      entries.deny(READ, reader);
    } else if (entry < 5) {
      entries.allow(READ, reader);
    }
  }

  private List<Integer> someNumbers() {
    return IntStream.range(0, 5).filter(number -> random.nextBoolean()).boxed().toList();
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
  static void remove(EntityManager em, List<Long> editions, List<Long> books, List<Long> shelves) {
    run(
        em,
        editions,
        List.of(
            "update Review set edition_serial = null, edition_press = null where edition_serial",
            "update Edition set basis_serial = null, basis_press = null where basis_serial",
            "delete from Edition_errata where Edition_serial",
            "delete from Edition where serial"));
    run(
        em,
        books,
        List.of(
            "update Review set book_id = null where book_id",
            "update Review set cited_isbn = null where (select id from Book where isbn = cited_isbn)",
            "update Edition set book_id = null where book_id",
            "update Shelf_windows set pick_id = null where pick_id",
            "delete from slots where slots_id",
            "delete from Book_marks where Book_id",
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
            "update Shelf set section_id = null where section_id",
            "delete from slots where Shelf_id",
            "delete from Shelf_windows where Shelf_id",
            "delete from Shelf where id"));
  }

  private static void run(EntityManager em, List<Long> ids, List<String> statements) {
    if (!ids.isEmpty()) {
      statements.forEach(
          sql -> em.createNativeQuery(sql + " in (?1)").setParameter(1, ids).executeUpdate());
    }
  }

  /** An attribute of each enforced class, with a statement that changes it in every row. */
  static Map<String, String> secrets(Random random) {
    Map<String, String> chosen = new TreeMap<>();
    for (List<String> ofClass :
        List.of(
            List.of(
                "pages update Book set pages = mod(pages + id, 6)",
                "marks delete from Book_marks where marks <> 2",
                "prequel update Book set prequel_id = id"),
            List.of(
                "copies update Edition set copies = mod(copies + serial, 6)",
                "basis update Edition set basis_serial = null, basis_press = null"),
            List.of(
                "display update Shelf set height = id + 1, pick_id = null",
                "favourites delete from favourites"))) {
      String[] parts = ofClass.get(random.nextInt(ofClass.size())).split(" ", 2);
      chosen.put(parts[0], parts[1]);
    }
    return chosen;
  }
}
