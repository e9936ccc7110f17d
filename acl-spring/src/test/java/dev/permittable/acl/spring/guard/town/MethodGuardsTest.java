package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.servers.OnServers;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.data.repository.CrudRepository;
import org.springframework.transaction.support.TransactionSynchronizationManager;

@OnServers
class MethodGuardsTest extends TownTest {
  @Autowired Newsroom newsroom;
  @Autowired Newsroom.Payroll payroll;
  @Autowired Newsroom.Canteen canteen;
  @Autowired Newsroom.Digest digest;

  private static void assertRefused(ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(ForbiddenException.class);
  }

  @Test
  void aServiceChecksTheEntityWhoseIdItIsGiven() {
    Samples.signIn(ann.username);
    newsroom.rename(mine.id, "New");
    assertRefused(() -> newsroom.rename(theirs.id, "New"));
    assertRefused(() -> newsroom.rename(987_654_321, "New"));
    assertThat(List.of(stored(mine).title, stored(theirs).title)).containsExactly("New", "Old");
  }

  @Test
  void anEntityArgumentIsJudgedAsItIsStored() {
    Samples.signIn(ann.username);
    theirs.author = ann;
    assertThat(newsroom.preview(mine)).isEqualTo("Old");
    assertRefused(() -> newsroom.preview(theirs));
    assertRefused(() -> newsroom.preview(null));
  }

  @Test
  void aRepositoryIsGuardedThroughEachOfItsInterfaces() {
    Samples.signIn(ann.username);
    CrudRepository<Story, Long> general = stories;
    assertRefused(stories::findByFeaturedTrue);
    assertRefused(() -> stories.deleteById(theirs.id));
    assertRefused(() -> general.deleteById(theirs.id));
    general.deleteById(mine.id);
    assertThat(stories.findAll()).extracting(Story::getId).containsExactly(theirs.id);
  }

  @Test
  void anInterfaceOrAClassMayCarryTheAnnotation() {
    assertThat(canteen.menu()).isEqualTo("menu");
    assertRefused(canteen::order);
    Samples.signIn(ann.username);
    assertThat(canteen.order()).isEqualTo("soup");
    assertRefused(payroll::total);
    Samples.signIn(member("editor").username);
    assertThat(payroll.total()).isEqualTo("total");
  }

  @Test
  void anAsynchronousMethodIsCheckedInItsCallersThread() {
    Samples.signIn(ann.username);
    assertRefused(newsroom::archive);
    Samples.signIn(member("editor").username);
    assertThat(newsroom.archive().join()).isEqualTo("archived");
  }

  @Test
  void aJobActsForTheSubjectItIsHanded() {
    assertThat(digest.storiesFor(acl.subjectOf(ann)).join()).hasSize(2);
    assertThat(digest.storiesFor(acl.subjectOf(member())).join()).isEmpty();
  }

  @Test
  void aFilterOverAHundredRowsTakesAFewStatements() {
    IntStream.range(0, 98).forEach(i -> story(i % 2 == 0 ? ann : bob));
    Statistics statistics =
        context.getBean(EntityManagerFactory.class).unwrap(SessionFactory.class).getStatistics();
    Samples.signIn(ann.username);
    List<Story> all = new ArrayList<>(stories.findAll());

    statistics.clear();
    stories.findAll();
    long query = statistics.getPrepareStatementCount();
    statistics.clear();
    assertThat(newsroom.editable()).hasSize(50).allMatch(story -> story.author.id.equals(ann.id));
    assertThat(statistics.getPrepareStatementCount() - query).isBetween(1L, 10L);

    statistics.clear();
    assertThat(newsroom.count(all)).isEqualTo(50);
    assertThat(statistics.getPrepareStatementCount()).isBetween(1L, 10L);
    assertThat(TransactionSynchronizationManager.getResourceMap()).isEmpty();

    transactions.executeWithoutResult(status -> acl.on(mine).deny("stories#edit", ann));
    assertThat(newsroom.editable()).hasSize(49);
  }
}
