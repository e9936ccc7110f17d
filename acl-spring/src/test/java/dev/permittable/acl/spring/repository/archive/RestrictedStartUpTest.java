package dev.permittable.acl.spring.repository.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.spring.data.Restricted;
import dev.permittable.acl.spring.data.Unrestricted;
import dev.permittable.acl.spring.repository.archive.Archive.Article;
import dev.permittable.acl.spring.repository.archive.Archive.Box;
import dev.permittable.acl.spring.repository.archive.Archive.Clerks;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.Advised;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.query.Procedure;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactory;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.querydsl.EntityPathResolver;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.support.RepositoryComposition;

/** Each repository is made as a bean of the running archive, which spares a start for each. */
class RestrictedStartUpTest extends InArchive {
  interface Custom {
    long custom();
  }

  @Restricted("articles#show")
  interface Faulty extends Repository<Article, Long>, Custom {
    @Query(value = "select * from article", nativeQuery = true)
    List<Article> raw();

    @NativeQuery("select * from article")
    List<Article> rawToo();

    List<String> rawTitles();

    @Procedure("archive")
    void archive();

    @Query(
        "select a from Article a join fetch a.box b join fetch b.articles where a.title like %?1%")
    List<Article> withNeighbours(String title);

    @Restricted("articles#edti")
    List<Article> findByTitle(String title);

    @Cacheable("articles")
    List<Article> findBySlug(String slug);

    @Restricted("articles#edit")
    @Unrestricted
    long count();
  }

  @Restricted("articles#show")
  interface OfPlainEntities extends Repository<Box, Long> {
    long count();
  }

  @Restricted("articles#show")
  interface Shown extends Repository<Article, Long> {
    long count();
  }

  @Restricted("articles#edit")
  interface Edited extends Repository<Article, Long> {}

  interface Torn extends Shown, Edited {}

  interface Heir extends Shown {}

  static class Service {
    @Restricted("articles#show")
    public void list() {}
  }

  static <T extends Repository<E, Long>, E> T make(Class<T> type, Object... fragments) {
    JpaRepositoryFactoryBean<T, E, Long> factory = new JpaRepositoryFactoryBean<>(type);
    factory.setEntityManager(CONTEXT.getBean(EntityManager.class));
    factory.setEntityPathResolver(CONTEXT.getBeanProvider(EntityPathResolver.class));
    factory.setRepositoryFragments(RepositoryComposition.RepositoryFragments.just(fragments));
    CONTEXT.getBeanFactory().initializeBean(factory, type.getSimpleName());
    return factory.getObject();
  }

  @Test
  void everyMethodThatCannotBeFilteredIsNamedWithItsMend() {
    Custom custom = () -> 0;

    assertThatThrownBy(() -> make(Faulty.class, custom))
        .rootCause()
        .hasMessageContainingAll(
            "Faulty cannot be restricted as it is",
            "raw, rawToo: a native query could read any row; write it in JPQL, or mark the method @Unrestricted",
            "rawTitles: the named query \"Article.rawTitles\" is native SQL",
            "archive: a stored procedure",
            "withNeighbours: its fetch join would leave the managed collection Article.box.articles half filled",
            "findByTitle: Article declares no route \"articles#edti\"; did you mean \"articles#edit\"?",
            "findBySlug: its cache would hand one actor's rows to the next",
            "custom: a custom fragment has an entity manager of its own",
            "count: it is both @Restricted and @Unrestricted");
  }

  @Restricted("articles#shwo")
  interface Misspelt extends CrudRepository<Article, Long> {}

  @Test
  void manyMethodsWithOneMistakeAreAllNamed() {
    assertThatThrownBy(() -> make(Misspelt.class))
        .rootCause()
        .hasMessageContaining(
            "count, delete, deleteAll, deleteAllById, deleteById, existsById, findAll, findAllById, findById, save, saveAll: ");
  }

  @Test
  void theEntityMustHavePermissions() {
    assertThatThrownBy(() -> make(OfPlainEntities.class))
        .rootCause()
        .hasMessageContainingAll("OfPlainEntities", "@Permittable");
  }

  @Test
  void aRouteIsInheritedUnlessThereAreTwo() {
    assertThat(make(Heir.class).count()).isEqualTo(3);
    assertThatThrownBy(() -> make(Torn.class))
        .rootCause()
        .hasMessageContaining("put @Restricted on Torn to choose");
  }

  @Test
  void theAnnotationIsRefusedWhereItWouldDoNothing() {
    Shown byHand = new JpaRepositoryFactory(em).getRepository(ByHand.class);

    for (Object bean : List.of(new Service(), (Object) byHand)) {
      assertThatThrownBy(() -> CONTEXT.getBeanFactory().initializeBean(bean, "stray"))
          .hasMessageContaining("\"stray\" has a @Restricted, which works only on a repository");
    }
  }

  interface ByHand extends Shown {}

  @Test
  void aRepositoryWithoutTheAnnotationIsLeftAsItIs() {
    assertThat(((Advised) CONTEXT.getBean(Clerks.class)).getAdvisors())
        .noneMatch(
            advisor -> advisor.getAdvice().getClass().getSimpleName().equals("RestrictedCalls"));
    assertThat(((Advised) articles).getAdvisors())
        .anyMatch(
            advisor -> advisor.getAdvice().getClass().getSimpleName().equals("RestrictedCalls"));
  }

  @Test
  void withTheModuleTurnedOffNothingIsHidden() {
    try (ConfigurableApplicationContext off =
        Archive.start("permittable.enabled=false", "spring.main.web-application-type=none")) {
      Archive.Articles unchecked = off.getBean(Archive.Articles.class);
      Article article = new Article();
      article.id = 1L;
      unchecked.save(article);

      assertThat(unchecked.findByStatus(Archive.Status.DRAFT)).hasSize(1);
    }
  }
}
