package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.change.entry.EntryMoves;
import dev.permittable.acl.jpa.internal.change.entry.EntryWriter;
import dev.permittable.acl.jpa.internal.change.entry.SessionEntries;
import dev.permittable.acl.jpa.internal.change.entry.Shares;
import dev.permittable.acl.jpa.internal.change.entry.SubjectEntries;
import dev.permittable.acl.jpa.internal.change.entry.SubjectFinder;
import dev.permittable.acl.jpa.internal.change.role.RoleStore;
import dev.permittable.acl.jpa.internal.decide.ActionDecisions;
import dev.permittable.acl.jpa.internal.decide.ClassDecisions;
import dev.permittable.acl.jpa.internal.decide.EntityDecisions;
import dev.permittable.acl.jpa.internal.decide.Holdings;
import dev.permittable.acl.jpa.internal.decide.Managers;
import dev.permittable.acl.jpa.internal.decide.NamedRules;
import dev.permittable.acl.jpa.internal.decide.RuleInputs;
import dev.permittable.acl.jpa.internal.decide.ShareLimits;
import dev.permittable.acl.jpa.internal.decide.SubjectLookups;
import dev.permittable.acl.jpa.internal.decide.SubjectPages;
import dev.permittable.acl.jpa.internal.decide.WhoCan;
import dev.permittable.acl.jpa.internal.decide.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.decide.actor.RightsCache;
import dev.permittable.acl.jpa.internal.decide.actor.RightsReader;
import dev.permittable.acl.jpa.internal.decide.list.Lists;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.restrict.ViewSession;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.IdSpellings;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.session.SessionTime;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.entity.Ancestors;
import dev.permittable.acl.jpa.internal.session.entity.AttributeReader;
import dev.permittable.acl.jpa.internal.session.entity.DecisionProbes;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.Mirrors;
import dev.permittable.acl.jpa.internal.session.entity.Presence;
import dev.permittable.acl.jpa.internal.session.entity.RowProbes;
import dev.permittable.acl.jpa.internal.session.entity.StoredAttributes;
import dev.permittable.acl.jpa.internal.session.pending.AfterCommit;
import dev.permittable.acl.jpa.internal.session.pending.ChangeAuthor;
import dev.permittable.acl.jpa.internal.session.pending.Drafts;
import dev.permittable.acl.jpa.internal.session.pending.NewEntries;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import dev.permittable.acl.jpa.internal.session.pending.TransactionEnd;
import dev.permittable.acl.jpa.internal.session.pending.WriteLocks;
import dev.permittable.acl.jpa.internal.session.pending.WrittenDrafts;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.RecordedWriter;
import dev.permittable.acl.jpa.internal.table.database.ClusterLocks;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Statements;
import dev.permittable.acl.jpa.internal.table.database.TableWriter;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Makes the objects of one session, handing each what it uses. Only the ways into the library see
 * this: the API, Hibernate's events and maintenance. Like the session, it belongs to one thread.
 */
public final class SessionScope {
  public final SessionMemory memory = new SessionMemory();
  public final Model model;
  public final SessionAccess access;
  public final Jdbc jdbc;
  public final SessionTime time;
  public final ChangeAuthor author;
  public final RecordedWriter recorded;
  public final EntryStore store;
  public final EntityLoader loader;
  public final SubjectResolver subjects;
  public final Presence presence;
  public final WriteLocks locks;
  public final WrittenDrafts writtenDrafts;
  public final PendingRows pending;
  public final TransactionEnd transactionEnd;
  public final EntityResolver entities;
  public final StoredAttributes storedAttributes;
  public final Mirrors mirrors;
  public final AttributeReader attributes;
  public final Ancestors ancestors;
  public final ActorResolver actors;
  public final ActionDecisions actionDecisions;
  public final EntityDecisions entityDecisions;
  public final ClassDecisions classDecisions;
  public final NamedRules namedRules;
  public final WhoCan whoCan;
  public final Holdings holdings;
  public final EntryWriter entryWriter;
  public final SessionEntries entries;
  public final SubjectEntries subjectEntries;
  public final Shares shares;
  public final EntryMoves moves;
  public final RoleStore roles;
  public final Lists lists;
  public final ViewSession view;

  /** How many calls of the library are under way, whose loads are its own. */
  int calls;

  /** Made when the session first meets a watched entity. */
  @Nullable WriteGate gate;

  /** While a block runs that could not flush, as in a callback. */
  ActingBlock.@Nullable Interruption interruption;

  public SessionScope(FactoryScope factory, SessionAccess access, Statements statements) {
    this.access = access;
    model = factory.model();
    Drafts drafts = factory.drafts();
    jdbc = new Jdbc(statements, factory.schema());
    TableWriter writer = new TableWriter(jdbc);
    Clock clock = factory.settings().clock();
    time = new SessionTime(clock, memory);
    author = new ChangeAuthor(factory.settings(), access);
    recorded = new RecordedWriter(jdbc, writer, factory.settings().history(), clock, author::key);
    ClusterLocks cluster = new ClusterLocks(jdbc, writer);
    store = new EntryStore(jdbc, writer, recorded, cluster, clock);
    IdSpellings spellings = new IdSpellings(jdbc, memory);
    loader = new EntityLoader(access, spellings);
    subjects = new SubjectResolver(model, access, spellings);

    RowProbes probes = new RowProbes(jdbc, memory);
    presence = new Presence(model, access, probes, spellings, loader, drafts, store);

    AfterCommit afterCommit = new AfterCommit(factory.listeners(), jdbc, access);
    writtenDrafts = new WrittenDrafts(jdbc, afterCommit);
    locks = new WriteLocks(jdbc, access, writer, store, cluster, memory);
    NewEntries newEntries =
        new NewEntries(store, drafts, subjects, locks, afterCommit, writtenDrafts, author);
    pending =
        new PendingRows(
            access, jdbc, store, newEntries, memory, writtenDrafts, afterCommit, author);
    transactionEnd = new TransactionEnd(pending, locks, writer, memory, author, afterCommit);

    entities = new EntityResolver(model, access, loader, spellings, pending, presence, memory);
    storedAttributes = new StoredAttributes(access, loader, memory);
    mirrors = new Mirrors(model, access, loader, storedAttributes);
    attributes =
        new AttributeReader(model, access, jdbc, loader, presence, storedAttributes, mirrors);
    ancestors = new Ancestors(entities, attributes);
    DecisionProbes ahead = new DecisionProbes(model, entities, attributes);
    RightsReader reader = new RightsReader(model, jdbc, access, probes, time);
    RightsCache rights = new RightsCache(access, entities, ancestors, ahead, reader, memory);
    actors =
        new ActorResolver(
            model, access, subjects, attributes, loader, presence, ahead, rights, pending, memory);

    actionDecisions =
        new ActionDecisions(
            model,
            factory.settings(),
            jdbc,
            access,
            memory,
            actor -> decisions().rules().of(actor));
    RuleInputs rules =
        new RuleInputs(model, access, attributes, spellings, actionDecisions, this::decisions);
    entityDecisions =
        new EntityDecisions(entities, ancestors, rights, drafts, subjects, rules, actors);
    classDecisions = new ClassDecisions(jdbc, access, store, rules);
    namedRules = new NamedRules(model, entities, rules);
    SubjectPages pages = new SubjectPages(model, jdbc, access, loader, spellings, presence, store);
    SubjectLookups lookups =
        new SubjectLookups(model, factory.settings(), jdbc, access, loader, entities);
    whoCan =
        new WhoCan(
            pending, entities, ancestors, pages, lookups, rules, actors, reader, entityDecisions);
    holdings = new Holdings(model, whoCan, entities, store, actors, entityDecisions);

    entryWriter =
        new EntryWriter(
            model, access, entities, subjects, drafts, locks, pending, store, afterCommit);
    SubjectFinder finder =
        new SubjectFinder(model, factory.settings(), subjects, loader, presence, locks);
    entries =
        new SessionEntries(
            model, access, entities, subjects, drafts, pending, rights, store, entryWriter, finder);
    subjectEntries = new SubjectEntries(model, access, jdbc, subjects, pending, store, loader);
    Managers managers =
        new Managers(model, factory.settings(), whoCan, entityDecisions, actionDecisions);
    shares =
        new Shares(
            entryWriter,
            actors,
            managers,
            new ShareLimits(model, jdbc, access, store, loader, holdings, managers),
            author,
            clock);
    moves = new EntryMoves(entryWriter, jdbc, store);
    roles =
        new RoleStore(
            model,
            access,
            jdbc,
            recorded,
            store,
            locks,
            pending,
            subjects,
            actors,
            memory,
            afterCommit);
    lists =
        new Lists(
            model,
            factory.criteria(),
            factory.codes(),
            factory.reaches(),
            factory.settings().bounds(),
            loader,
            access,
            jdbc,
            memory,
            time,
            pending,
            actors,
            rules,
            factory.settings().meters());
    view = new ViewSession(access, lists, entityDecisions);
  }

  /** Rules can ask for decisions, which run rules. */
  private EntityDecisions decisions() {
    return entityDecisions;
  }
}
