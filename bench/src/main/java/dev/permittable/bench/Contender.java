package dev.permittable.bench;

import dev.permittable.bench.Entities.Article;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.Session;

/**
 * One way to answer the workloads, for the measured user, inside a transaction that is already
 * open.
 */
interface Contender {
  /** Begins a transaction's work, with nothing remembered from earlier ones. */
  void begin(Session session);

  boolean can(String route, Article article) throws SQLException;

  /** Each route on each article, as one page of a list view asks. */
  default List<Boolean> canEach(List<Article> articles) throws SQLException {
    List<Boolean> answers = new ArrayList<>();
    for (Article article : articles) {
      for (String route : Entities.ROUTES) {
        answers.add(can(route, article));
      }
    }
    return answers;
  }

  /** A contender that keeps its entries in the database. */
  interface Stored extends Contender {
    /** The numbers of the newest allowed articles, whose rows it has read. */
    List<Long> newest(String route) throws SQLException;

    /** Persists this many articles with five entries each. */
    void seed(int articles) throws SQLException;
  }

  /** A contender that filters in SQL, and so can count without reading every article. */
  interface Counting extends Stored {
    long count(String route) throws SQLException;
  }

  /** Persists and flushes articles that have no annotations. */
  static List<Long> persistPlain(Session session, int articles) {
    List<Entities.Plain> plain = Stream.generate(Entities.Plain::new).limit(articles).toList();
    plain.forEach(session::persist);
    session.flush();
    return plain.stream().map(article -> article.id).toList();
  }
}
