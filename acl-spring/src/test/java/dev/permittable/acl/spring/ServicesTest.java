package dev.permittable.acl.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Decision;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.spring.sample.Article;
import dev.permittable.acl.spring.sample.ArticleService;
import dev.permittable.acl.spring.sample.SampleTest;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.sample.User;
import dev.permittable.acl.spring.servers.OnServers;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.test.context.event.ApplicationEvents;
import org.springframework.test.context.event.RecordApplicationEvents;

@RecordApplicationEvents
@OnServers
class ServicesTest extends SampleTest {
  @Autowired ArticleService service;
  @Autowired AclSpecifications permitted;

  @Test
  @EnabledIfSystemProperty(named = "boot.expected", matches = ".+")
  void runsOnTheBootLineThatTheBuildAsksFor() {
    assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("boot.expected"));
  }

  @Test
  void theInjectedAclAnswersOutsideATransaction() {
    assertThat(acl.as(author).can("articles#edit", article)).isTrue();
    assertThat(acl.as(stranger).can("articles#edit", article)).isFalse();
  }

  @Test
  void hasPermissionDecidesOnAnEntity() {
    Samples.signIn(author.username);
    assertThat(service.titleOf(article)).isEqualTo("Title");
    assertThatThrownBy(() -> service.titleOf(null)).isInstanceOf(AccessDeniedException.class);
    Samples.signIn(stranger.username);
    assertThatThrownBy(() -> service.titleOf(article)).isInstanceOf(AccessDeniedException.class);
  }

  @Test
  void hasPermissionDecidesOnAnIdAndType() {
    Samples.signIn(stranger.username);
    assertThatThrownBy(() -> service.delete(article.id)).isInstanceOf(AccessDeniedException.class);
    Samples.signIn(author.username);
    service.delete(article.id);
    assertThat(articles.existsById(article.id)).isFalse();
    assertThatThrownBy(() -> service.delete(article.id)).isInstanceOf(AccessDeniedException.class);
  }

  @Test
  void pagesAreFullAndTheTotalIsRight() {
    User writer = samples.member();
    for (int i = 0; i < 100; i++) {
      samples.article(i % 3 == 1 ? writer : author);
    }
    Samples.signIn(writer.username);
    List<Page<Article>> pages =
        IntStream.range(0, 4)
            .mapToObj(
                page ->
                    service.editable(PageRequest.of(page, 10, Sort.by("author.username", "id"))))
            .toList();
    assertThat(pages).extracting(Page::getNumberOfElements).containsExactly(10, 10, 10, 3);
    assertThat(pages).extracting(Page::getTotalElements).containsOnly(33L);
  }

  @Test
  void aPostFilterOverAHundredRowsTakesAFewStatementsWithoutOpenInView() {
    List<Long> ids =
        IntStream.range(0, 100)
            .mapToObj(i -> samples.article(i % 2 == 0 ? author : stranger).id)
            .toList();
    Statistics statistics =
        context.getBean(EntityManagerFactory.class).unwrap(SessionFactory.class).getStatistics();
    Samples.signIn(author.username);
    statistics.clear();
    statistics.setStatisticsEnabled(true);

    assertThat(service.editableAmong(ids)).hasSize(50);

    statistics.setStatisticsEnabled(false);
    assertThat(statistics.getPrepareStatementCount()).isBetween(2L, 8L);
  }

  @Test
  void aKeptSpecificationFollowsWhoeverRunsIt() {
    Specification<Article> editable = permitted.can("articles#edit");
    Samples.signIn(author.username);
    assertThat(articles.count(editable)).isEqualTo(1);
    Samples.signIn(stranger.username);
    assertThat(articles.count(editable)).isZero();
    assertThat(articles.count(permitted.<Article>can(acl.as(author), "articles#edit")))
        .isEqualTo(1);
  }

  @Test
  void decisionsAndCommittedChangesAreEvents(ApplicationEvents events) {
    Samples.signIn(author.username);
    events.clear();
    service.share(article, stranger);
    assertThat(events.stream(Decision.class)).singleElement().matches(Decision::allowed);
    assertThat(events.stream(Change.class))
        .singleElement()
        .returns(Change.Kind.ALLOW, Change::kind)
        .returns(acl.subjectOf(stranger), Change::subject);
  }
}
