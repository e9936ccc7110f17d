package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.jpa.restrict.Bookshop.BROWSE;
import static dev.permittable.acl.jpa.restrict.Bookshop.READ;
import static org.assertj.core.api.Assertions.assertThat;

import com.querydsl.core.types.dsl.PathBuilder;
import com.querydsl.jpa.impl.JPAQuery;
import com.querydsl.jpa.impl.JPAQueryFactory;
import dev.permittable.acl.jpa.restrict.Bookshop.Book;
import dev.permittable.acl.jpa.restrict.Bookshop.Review;
import dev.permittable.acl.jpa.restrict.Bookshop.Shelf;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CriteriaViewTest extends StockedShop {
  private CriteriaBuilder builder() {
    return view.getCriteriaBuilder();
  }

  @Test
  void theCallersQueryStaysAsItWas() {
    CriteriaQuery<Book> query = builder().createQuery(Book.class);
    Root<Book> book = query.from(Book.class);
    ParameterExpression<Integer> pages = builder().parameter(Integer.class);
    query.select(book).where(builder().ge(book.get("pages"), pages)).orderBy(builder().asc(book));

    assertThat(text(view.createQuery(query).setParameter(pages, 200))).isEqualTo("#3");
    assertThat(text(em.createQuery(query).setParameter(pages, 200))).isEqualTo("#2 #3 #4");
  }

  @Test
  @SuppressWarnings("unchecked") // The query has one parameter, for the pages.
  void aParameterFromTheQueryIsNotMistakenForOneOfTheActors() {
    CriteriaQuery<Long> query = builder().createQuery(Long.class);
    Root<Review> review = query.from(Review.class);
    Join<Review, Book> book = review.join("book", JoinType.LEFT);
    query
        .select(review.get("id"))
        .where(builder().ge(book.get("pages"), builder().parameter(Integer.class)));
    TypedQuery<Long> typed = view.createQuery(query);

    typed.setParameter(
        (jakarta.persistence.Parameter<Integer>) typed.getParameters().iterator().next(), 200);

    assertThat(text(typed)).isEqualTo("3");
  }

  @Test
  void aTupleAnswersToTheCallersOwnElements() {
    CriteriaQuery<Tuple> query = builder().createTupleQuery();
    Root<Review> review = query.from(Review.class);
    Path<Long> book = review.get("book").get("id");
    query
        .select(builder().tuple(book, review.get("stars").alias("stars")))
        .orderBy(builder().asc(review));

    assertThat(view.createQuery(query).getResultList())
        .extracting(row -> row.get(book) + "/" + row.get("stars"))
        .containsExactly("1/1", "null/2", "3/3", "null/4");
  }

  @Test
  void aSubqueryCannotReadAHiddenRowThroughAJoinThatItHasNotCorrelated() {
    CriteriaQuery<Long> query = builder().createQuery(Long.class);
    Root<Review> review = query.from(Review.class);
    Join<Review, Book> book = review.join("book", JoinType.LEFT);
    Subquery<Shelf> any = query.subquery(Shelf.class);
    any.select(any.from(Shelf.class)).where(builder().ge(book.get("pages"), 200));
    query.select(review.get("id")).where(builder().exists(any));

    assertThat(text(view.createQuery(query))).isEqualTo("3");
  }

  @Test
  void aPredicateOfTheActorStillSeesEveryRow() {
    CriteriaQuery<Review> query = builder().createQuery(Review.class);
    Root<Review> review = query.from(Review.class);
    Join<Review, Book> book = review.join("book");
    query
        .select(review)
        .where(actor.where(READ, book, query), builder().isNull(book.get("prequel")));
    query.orderBy(builder().asc(review.get("book").get("id")));

    assertThat(text(view.restrict(Shelf.class, BROWSE).createQuery(query))).isEqualTo("#1 #3");
  }

  @Test
  void updatesAndDeletesAreFiltered() {
    CriteriaUpdate<Book> update = builder().createCriteriaUpdate(Book.class);
    update.set(update.from(Book.class).<Integer>get("pages"), 1);
    CriteriaDelete<Review> delete = builder().createCriteriaDelete(Review.class);
    delete.where(builder().isNotNull(delete.from(Review.class).get("book")));

    assertThat(view.createQuery(update).executeUpdate()).isEqualTo(2);
    assertThat(view.createQuery(delete).executeUpdate()).isEqualTo(2);
    assertThat(text(em.createQuery("select r.book.pages from Review r order by r.id")))
        .isEqualTo("200 400");
  }

  @Test
  void querydslRunsOnTheView() {
    PathBuilder<Book> book = new PathBuilder<>(Book.class, "b");
    JPAQuery<Book> query =
        new JPAQueryFactory(view)
            .selectFrom(book)
            .where(book.getString("title").startsWith("Book"))
            .orderBy(book.getNumber("id", Long.class).asc());

    assertThat(query.fetch()).extracting(Book::id).containsExactly(1L, 3L);
    assertThat(query.clone().offset(1).limit(1).fetch()).extracting(Book::id).containsExactly(3L);
    try (Stream<Book> books = query.stream()) {
      assertThat(books).hasSize(2);
    }
    assertThat(
            new JPAQuery<>(view).select(book.getString("title"), book.get("id")).from(book).fetch())
        .extracting(row -> row.get(book.getString("title")))
        .containsExactlyInAnyOrder("Book 1", "Book 3");
  }
}
