package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stateless;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.hibernate.StatelessSession;
import org.junit.jupiter.api.Test;

/** The library's statements come after those that Hibernate still holds in a batch. */
class JdbcBatchTest extends InTransaction {
  @Entity(name = "Member")
  @Permitted
  static class Member {
    @Id Long id;
    transient Runnable callback = () -> {};

    @PostPersist
    @PostRemove
    void call() {
      callback.run();
    }
  }

  @Entity(name = "Slip")
  @Permittable(masks = @Mask(route = EDIT, everyone = DENY))
  static class Slip extends PermittableEntity {
    @Id long id;
    String text = "";

    Slip() {}

    Slip(long id) {
      this.id = id;
    }
  }

  @Override
  protected Setup setup() {
    return Blog.setup(Member.class, Slip.class).with("hibernate.jdbc.batch_size", "30");
  }

  private Member member(long id) {
    Member member = new Member();
    member.id = id;
    return save(member);
  }

  @Test
  void aCheckBetweenTwoDeletesLeavesNoMembership() {
    List<Member> members = List.of(member(1), member(2));
    members.forEach(member -> give(member, "admin"));
    for (Member member : members) {
      member.callback = () -> assertThat(acl.anonymous().roles()).isEmpty();
      em.remove(member);
    }
    commit();
    assertThat(Stored.memberships(database)).isZero();
  }

  @Test
  void aCallbackMayAssignItsOwnEntity() {
    roles.create("member");
    for (Member member : List.of(member(1), member(2))) {
      member.callback = () -> roles.assign(member, "member");
    }
    commit();
    assertThat(Stored.memberships(database)).isEqualTo(2);
  }

  @Test
  void aStatelessSessionCleansUpAfterEveryDelete() {
    List<Note> notes = LongStream.range(0, 1500).mapToObj(Note::new).toList();
    inBatches(session -> notes.forEach(session::insert));
    assertThat(Stored.entries(database)).isEqualTo(1500L * Note.SEEDS);
    inBatches(session -> notes.forEach(session::delete));
    assertThat(Stored.entries(database)).isZero();
  }

  @Test
  void batchedUpsertsSeedOnce() {
    assumeTrue(database.takesUpserts());
    Slip slip = new Slip(1);
    slip.getPermissions().allow(EDIT);
    inBatches(
        session -> List.of(slip, new Slip(2), new Slip(1), new Slip(3)).forEach(session::upsert));
    assertThat(Stored.entries(database)).isEqualTo(3);
    assertThat(acl.on(slip).permission(EDIT)).isTrue();
  }

  private void inBatches(Consumer<StatelessSession> work) {
    Stateless.run(
        unit,
        session -> {
          session.setJdbcBatchSize(30);
          work.accept(session);
        });
  }
}
