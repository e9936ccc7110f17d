package dev.permittable.acl.spring.repository.archive;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.repository.archive.Archive.Article;
import dev.permittable.acl.spring.repository.archive.Archive.Articles;
import dev.permittable.acl.spring.repository.archive.Archive.Box;
import dev.permittable.acl.spring.repository.archive.Archive.Clerk;
import dev.permittable.acl.spring.repository.archive.Archive.Searches;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.servers.OnServers;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Articles 1 to 6 in box 1, each the source of the next. Ann is signed in, may see the odd ones,
 * and wrote 3. The box's top article is 2.
 */
@OnServers
abstract class InArchive {
  static final ConfigurableApplicationContext CONTEXT = Archive.start();

  final Articles articles = CONTEXT.getBean(Articles.class);
  final Searches searches = CONTEXT.getBean(Searches.class);
  final Samples samples = new Samples(CONTEXT);
  final EntityManager em =
      SharedEntityManagerCreator.createSharedEntityManager(
          CONTEXT.getBean(EntityManagerFactory.class));

  @BeforeEach
  final void fill() {
    samples.write(
        () -> {
          Clerk ann = new Clerk();
          ann.id = 1L;
          ann.username = "ann";
          Box box = new Box();
          box.id = 1L;
          List.of(ann, box).forEach(em::persist);
          Article source = null;
          for (long id = 1; id <= 6; id++) {
            Article article = new Article();
            article.id = id;
            article.title = "Title " + id;
            article.slug = "slug-" + id;
            article.words = (int) id * 100;
            article.author = id == 3 ? ann : null;
            article.box = box;
            article.source = source;
            em.persist(article);
            if (id % 2 == 0) {
              CONTEXT.getBean(Acl.class).on(article).deny("articles#show", ann);
            }
            source = article;
          }
          box.top = em.find(Article.class, 2L);
        });
    Samples.signIn("ann");
  }

  @AfterEach
  final void empty() {
    SecurityContextHolder.clearContext();
    samples.write(
        () ->
            Stream.of(
                    "update article set source_id = null, box_id = null",
                    "delete from box",
                    "delete from article",
                    "delete from clerk",
                    "delete from acl_permission")
                .forEach(sql -> em.createNativeQuery(sql).executeUpdate()));
  }

  static List<Long> ids(Iterable<Article> found) {
    return StreamSupport.stream(found.spliterator(), false).map(Article::getId).toList();
  }

  final List<String> storedTitles() {
    return em.createQuery("select title from Article order by id", String.class).getResultList();
  }
}
