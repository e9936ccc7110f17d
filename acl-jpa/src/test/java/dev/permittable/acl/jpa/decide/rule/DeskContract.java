package dev.permittable.acl.jpa.decide.rule;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** Runs tests on the {@link Desk}, with one agent who is assigned the first of two tickets. */
abstract class DeskContract extends InTransaction {
  Desk.Agent agent;
  Desk.Ticket mine;
  Desk.Ticket other;
  Actor actor;
  Actor lead;

  @Override
  protected Setup setup() {
    return Setup.of(Desk.Agent.class, Desk.Queue.class, Desk.Ticket.class);
  }

  @BeforeEach
  final void openTickets() {
    agent = save(new Desk.Agent());
    Desk.Queue queue = save(new Desk.Queue());
    mine = ticket(1, queue);
    other = ticket(2, queue);
    mine.assignee = agent;
    actor = acl.as(agent);
    lead = acl.as(Subject.of("oidc", "lea")).withRoles(List.of("lead"));
  }

  private Desk.Ticket ticket(long id, Desk.Queue queue) {
    Desk.Ticket ticket = new Desk.Ticket();
    ticket.id = id;
    ticket.queue = queue;
    return save(ticket);
  }
}
