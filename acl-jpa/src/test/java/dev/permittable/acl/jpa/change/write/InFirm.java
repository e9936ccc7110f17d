package dev.permittable.acl.jpa.change.write;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.change.write.Firm.Badge;
import dev.permittable.acl.jpa.change.write.Firm.Employee;
import dev.permittable.acl.jpa.change.write.Firm.Project;
import dev.permittable.acl.jpa.change.write.Firm.Row;
import dev.permittable.acl.jpa.change.write.Firm.Seat;
import dev.permittable.acl.jpa.change.write.Firm.Task;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** Ann owns one project and Bob another, each with a task. Cid has a seat in Ann's. */
abstract class InFirm extends Enforcing {
  Employee ann;
  Employee bob;
  Employee cid;
  Project anns;
  Project bobs;
  Task annsTask;
  Task bobsTask;

  @Override
  protected Setup setup() {
    return Firm.setup();
  }

  @BeforeEach
  void fill() {
    asSystem(
        em -> {
          ann = new Employee();
          bob = new Employee();
          cid = new Employee();
          anns = project(ann);
          bobs = project(bob);
          annsTask = task(anns);
          bobsTask = task(bobs);
          List.of(ann, bob, cid, anns, bobs, annsTask, bobsTask, seat(anns, cid))
              .forEach(em::persist);
        });
  }

  static Project project(Employee owner) {
    Project project = new Project();
    project.owner = owner;
    return project;
  }

  static Task task(Project project) {
    Task task = new Task();
    task.project = project;
    return task;
  }

  static Seat seat(Project project, Employee holder) {
    Seat seat = new Seat();
    seat.project = project;
    seat.holder = holder;
    return seat;
  }

  static Badge boss(Employee holder) {
    Badge badge = new Badge();
    badge.title = "boss";
    badge.holder = holder;
    return badge;
  }

  @SuppressWarnings("unchecked")
  static <T extends Row> T in(EntityManager em, T detached) {
    return (T) em.find(detached.getClass(), detached.id);
  }

  void allow(Row row, String route, Employee who) {
    unit.run(em -> Acl.of(em).on(row).allow(route, who));
  }
}
