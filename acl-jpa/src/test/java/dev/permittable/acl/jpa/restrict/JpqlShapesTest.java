package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.jpa.restrict.Bookshop.BROWSE;
import static dev.permittable.acl.jpa.restrict.Bookshop.EDIT;
import static dev.permittable.acl.jpa.restrict.Bookshop.READ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.jpa.restrict.Bookshop.Book;
import dev.permittable.acl.jpa.restrict.Bookshop.Novel;
import dev.permittable.acl.jpa.restrict.Bookshop.Shelf;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JpqlShapesTest extends StockedShop {
  record Title(Long id, String title) {}

  @Test
  void aQueryGivesWhatItWouldWithoutTheHiddenRows() {
    forEachRow(
        """
        from Book order by id | #1 #3
        select count(b), sum(b.pages) from Book b | 2/400
        select n from Novel n | #3
        select b from Book b join fetch b.shelf left join fetch b.reviews order by b.id | #1 #3
        select r from Review r join fetch r.book order by r.id | #1 #3
        select r from Review r left join fetch r.book order by r.id | #1 #2 #3 #4
        select r from Review r left join fetch r.book b where b.pages > 0 order by r.id | #1 #3
        select r.id, r.book.id from Review r order by r.id | 1/1 2/null 3/3 4/null
        select id(r.book) from Review r order by r.id | 1 null 3 null
        select r.book from Review r order by r.id | #1 #3
        select b from Book b where b.prequel is null order by b.id | #1 #3
        select r.id from Review r where r.book.id in (1, 2) | 1
        select count(*) from Review r where fk(r.book) = 2 | 0
        select r.id from Review r where r.book.title like 'Book%' order by r.book.title desc | 3 1
        select count(r.book), count(distinct r.book.id) from Review r | 2/2
        select count(r) from Review r group by r.book order by 1 | 1 1 2
        select s.books from Shelf s order by 1 | #1 #3
        select size(s.books), size(s.favourites) from Shelf s | 2/2
        select size(r.book.reviews) from Review r order by r.id | 1 1
        select b.id from Book b where b.sequels is empty order by b.id | 1 3
        select r.id from Review r, Shelf s where r.book member of s.books order by r.id | 1 3
        select b.id from Shelf s, in(s.books) b order by b.id | 1 3
        select count(*) from Shelf s where 2 in (select b.id from s.books b) | 0
        select b.id from Book b, Shelf s where b in elements(s.favourites) order by b.id | 1 3
        select r.book.id as k, count(*) from Review r group by k order by 2, k | 1/1 3/1 null/2
        select s.id from Shelf s where exists (from s.books b left join b.prequel p where p.id = 2) |
        select s.id, count(b) from Shelf s left join s.favourites b group by s.id | 1/2
        select b.id, count(r) from Book b left join Review r on r.book = b group by b.id order by 1 | 1/1 3/1
        select r.id, o.id from Review r left join r.book b left join Review o on o.id = b.id order by 1 | 1/1 2/null 3/3 4/null
        select b.id, row_number() over (order by b.pages desc) from Book b order by 1 | 1/2 3/1
        select count(d.n) from (select r.book.id as n from Review r) d | 2
        select d.n from Shelf s join (select count(*) as n from Book b) d on true | 2
        with c as (select b.id as id from Book b where b.id = 1 union all select b.id from c p join Book b on b.prequel.id = p.id) select c1.id from c c1 | 1
        select u.n from (select b.id as n from Book b union select r.id + 10 as n from Review r where r.book.id > 1) u order by 1 desc nulls last | 13 3 1
        select n.id from Shelf s join treat(s.books as Novel) n | 3
        select b.id from Book b where treat(b as Novel).pages > 0 | 3
        select count(*) from Review | 4
        """,
        (jpql, rows) -> assertThat(text(view.createQuery(jpql))).as(jpql).isEqualTo(rows));
  }

  @Test
  void whatCannotBeFilteredIsRefusedBeforeAnythingRuns() {
    forEachRow(
        """
        select s from Shelf s join fetch s.books | collection Shelf.books half filled; drop the word fetch
        select b from Book b left join fetch b.reviews r join r.book o | Book.reviews half filled
        select sql('(select max(title) from Book)') from Shelf s | sql() is native SQL
        select r.id from Review r full join r.book b | full join beside Review.book; use a union
        select o from java.lang.Object o | as Object, which is no entity; name the entity class
        select s.id from Shelf s left join Review r on r.book.title = s.name | Review.book.title in an on clause; join
        select max(element(s.books)) from Shelf s | Shelf.books without a join
        select type(r.book) from Review r | Review.book
        select r.book.pages from Review r right join Cover c on c.width = r.stars | Review.book.pages beside a right join
        select treat(b as Novel).chapters from Shelf s left join s.favourites b | treat() to the left join Shelf.favourites
        update Review r set r.stars = r.book.id | Review.book in an update or delete
        insert into Review (id, stars) select b.id + 10, b.pages from Book b | it is an insert
        """,
        this::assertRefused);
  }

  /** Hibernate 7 cannot parse the first, and runs the second. */
  @Test
  void whatHibernate6WouldMistranslateIsRefused() {
    assumeTrue(org.hibernate.Version.getVersionString().startsWith("6."));
    forEachRow(
        """
        select (select count(*) from Review r where r.book = b) from Shelf s cross join Book b | a subquery reads the cross join Book
        select w.e.isbn from (select b as e from Review r left join r.book b) w | Review.book as a column
        """,
        this::assertRefused);
  }

  @Test
  void parametersOfEachKindAreBound() {
    assertThat(text(view.createQuery("from Book where pages > ?1").setParameter(1, 100)))
        .isEqualTo("#3");
    assertThat(
            text(
                view.createQuery("from Book where id in :ids")
                    .setParameter("ids", List.of(1L, 2L))))
        .isEqualTo("#1");
    Query holding = view.createQuery("select s.id from Shelf s where :book member of s.books");
    assertThat(text(holding.setParameter("book", em.find(Book.class, 1L)))).isEqualTo("1");
    assertThat(text(holding.setParameter("book", em.find(Book.class, 2L)))).isEmpty();
    assertThat(holding.getParameters())
        .extracting(jakarta.persistence.Parameter::getName)
        .containsExactly("book");
  }

  @Test
  void resultsTakeEachForm() {
    String titles = "select b.id as id, b.title as title from Book b where b.id < 3";
    assertThat(view.createQuery(titles, Title.class).getSingleResult())
        .isEqualTo(new Title(1L, "Book 1"));
    assertThat(view.createQuery(titles, Tuple.class).getSingleResult().get("title"))
        .isEqualTo("Book 1");
    assertThat(
            view.createQuery("select new map(b.id as id) from Book b where b.id < 3")
                .getSingleResult())
        .isEqualTo(Map.of("id", 1L));
    assertThat(
            view.createQuery("select size(s.books) from Shelf s", Integer.class).getSingleResult())
        .isEqualTo(2);
    try (Stream<Book> books = view.createQuery("from Book", Book.class).getResultStream()) {
      assertThat(books.map(Book::id)).containsExactlyInAnyOrder(1L, 3L);
    }
  }

  @Test
  void bulkStatementsPassOverHiddenRows() {
    assertThat(
            view.createQuery("update versioned Book b set b.title = :t")
                .setParameter("t", "Mine")
                .executeUpdate())
        .isEqualTo(2);
    assertThat(
            view.createQuery("update Review r set r.stars = 0 where r.book.id <= 2")
                .executeUpdate())
        .isEqualTo(1);
    assertThat(view.createQuery("delete from Review r where r.book.id > 2").executeUpdate())
        .isEqualTo(1);
    if (engine.isMySqlFamily()) {
      assertRefused("delete from Book b where b.id = 4", "select the entities and remove them");
    } else {
      assertThat(view.createQuery("delete from Book b where b.id = 4").executeUpdate()).isZero();
    }

    assertThat(
            text(em.createQuery("select id, version from Book where title = 'Mine' order by id")))
        .isEqualTo("1/2 3/2");
    assertThat(text(em.createQuery("select id, stars from Review order by id")))
        .isEqualTo("1/0 2/2 4/4");
  }

  @Test
  void aRestrictedSubclassLeavesTheRestOfItsHierarchyAlone() {
    EntityManager novels = actor.restrict(Novel.class, READ);

    assertThat(text(novels.createQuery("from Book order by id"))).isEqualTo("#1 #2 #3");
    assertThat(novels.find(Book.class, 2L)).isNotNull();
    assertThatThrownBy(() -> novels.createQuery("select t from Atlas a right join a.tags t"))
        .hasMessageContaining("a right join along an association");
    em.clear();
    em.getReference(Book.class, 4L);
    assertThat(novels.find(Book.class, 4L)).isNull();
  }

  @Test
  void furtherRestrictionsAddUpAndLeaveTheFirstViewAsItWas() {
    acl.on(em.find(Shelf.class, 1L)).deny(BROWSE, ann);

    assertThat(text(view.restrict(Book.class, EDIT).createQuery("from Book"))).isEqualTo("#3");
    assertThat(
            text(
                view.restrict(Shelf.class, BROWSE)
                    .createQuery("select b from Book b join b.shelf")))
        .isEmpty();
    assertThat(text(view.createQuery("select b from Book b join b.shelf order by b.id")))
        .isEqualTo("#1 #3");
  }

  private void assertRefused(String jpql, String reason) {
    Runnable create =
        () ->
            assertThatThrownBy(() -> view.createQuery(jpql), jpql)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(reason);

    assertThat(unit.statements(create)).isEmpty();
  }

  /** One test for a whole table, which spares filling the shop for each row. */
  private static void forEachRow(String table, BiConsumer<String, String> check) {
    assertThat(table.lines().map(line -> line.split("\\|", -1)))
        .allSatisfy(row -> check.accept(row[0].strip(), row[1].strip()));
  }
}
