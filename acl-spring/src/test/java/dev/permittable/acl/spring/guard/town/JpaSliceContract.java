package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.Acl;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.annotation.Transactional;

/** A {@code @DataJpaTest}, whose annotation has another package on each Boot line. */
@Transactional
abstract class JpaSliceContract {
  @Autowired Acl acl;
  @Autowired Stories stories;
  @Autowired Members members;

  @Test
  void itHasAnAclAndTheDeclaredRoles() {
    Member member = members.save(new Member());
    Story story = stories.save(new Story());
    assertThat(acl.as(member).can("stories#edit", story)).isFalse();
    acl.roles().assign(member, "editor");
    assertThat(acl.as(member).can("stories#edit", story)).isTrue();
    assertThatThrownBy(stories::findByFeaturedTrue).isInstanceOf(ForbiddenException.class);
  }
}
