package dev.permittable.acl.jpa.decide.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.permittable.acl.ForbiddenException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FieldsTest extends DeskContract {
  @Test
  void anActorWritesTheUnionOfTheFieldsThatApplyToIt() {
    assertThat(actor.writableFields("tickets#edit", mine)).containsExactly("title");
    assertThat(lead.writableFields("tickets#update", mine))
        .containsExactlyInAnyOrder("title", "priority", "assignee", "queue");
  }

  @Test
  void aDeniedActorWritesNothing() {
    assertThat(actor.writableFields("tickets#edit", other)).isEmpty();
    assertThatExceptionOfType(ForbiddenException.class)
        .isThrownBy(() -> actor.checkFields("tickets#edit", other, List.of()));
  }

  @Test
  void aRouteThatNamesNoFieldsLeavesAllButTheIdAndVersionWritable() {
    assertThat(actor.writableFields("tickets#create", Desk.Ticket.class))
        .containsExactlyInAnyOrder("title", "priority", "frozen", "assignee", "queue");
  }

  @Test
  void bindingAProtectedOrUnknownFieldIsRefusedByName() {
    actor.checkFields("tickets#edit", mine, List.of("title"));

    for (String field : List.of("priority", "id", "version", "Title", "assignee.id")) {
      assertThatExceptionOfType(ForbiddenException.class)
          .isThrownBy(() -> actor.checkFields("tickets#edit", mine, List.of("title", field)))
          .withMessageContaining(field);
    }
  }
}
