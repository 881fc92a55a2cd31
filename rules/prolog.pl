% The library of the calculus `prolog`. Its answers come in the order of SWI-Prolog's.
% A name with $ is a helper. must_be(Type, X) ends the run with an error unless X has that type.

% Control

once(G) :- call(G), !.

ignore(G) :- call(G), !.
ignore(_).

forall(Case, Test) :- \+ (call(Case), \+ Test).

foreach(Case, Test) :-
    term_variables(Case, Own), term_variables(Own-Test, All), append(Own, Shared, All),
    findall(Own, Case, Values), maplist('$instance'(Shared, Own-Test), Values).

'$instance'(Shared, Template, Value) :- copy_term(Shared-Template, Shared-(Value-Test)), call(Test).

% An error ends the run, so the recovery is never reached.
catch(G, _, _) :- call(G).

apply(G, Args) :- must_be(list, Args), Goal =.. [call, G|Args], call(Goal).

time(G) :- call(G).

assertion(G) :- ( \+ G -> must_be(provable, G) ; true ).

otherwise.
trace.
notrace.

repeat.
repeat :- repeat.

phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, List, Rest) :-
    must_be(nonvar, Body),
    must_be(list_or_partial_list, List), must_be(list_or_partial_list, Rest),
    '$grammar_goal'(Body, S0, S, Goal), S0 = List, S = Rest, call(Goal).

clause(Head, Body) :-
    must_be(callable, Head), '$clauses'(Head, Clauses), member((Head :- Body), Clauses).

current_predicate(Which) :-
    ( ground(Which), Which = Name/Arity, atom(Name) -> true ; must_be(indicator, Which) ),
    functor(Head, Name, Arity), '$origin'(Head, Origin),
    ( Origin == standard -> must_be(own, Head) ; Origin == own ).

predicate_property(Head, Property) :-
    must_be(callable, Head),
    ( Property == built_in -> '$origin'(Head, standard) ; must_be(property, Property) ).

% All solutions

findall(T, Goal, List, Rest) :- findall(T, Goal, Found), append(Found, Rest, List).

bagof(T, Goal, Bag) :- '$free'(Goal, T, Bare, Free), '$bag'(Free, T, Bare, Bag).

setof(T, Goal, Set) :- bagof(T, Goal, Bag), sort(Bag, Set).

'$free'(Goal, Bound, Bare, Free) :-
    nonvar(Goal), Goal = V^Inner, !, '$free'(Inner, Bound-V, Bare, Free).
'$free'(Goal, Bound, Goal, Free) :-
    term_variables(Bound, Vs), term_variables(Vs-Goal, All), append(Vs, Free, All).

'$bag'([], T, Goal, Bag) :- findall(T, Goal, Bag), Bag \== [].
'$bag'([V|Vs], T, Goal, Bag) :-
    findall([V|Vs]-T, Goal, Pairs), '$share'(Pairs, _), keysort(Pairs, Sorted),
    '$groups'(Sorted, Groups), member([V|Vs]-Bag, Groups).

% Keys that differ only in the names of their variables become the same.
'$share'([], _).
'$share'([Key-_|Pairs], Vs) :- term_variables(Key, Own), append(Own, _, Vs), '$share'(Pairs, Vs).

'$groups'([], []).
'$groups'([Key-T|Pairs], [Key-[T|Ts]|Groups]) :-
    '$group'(Pairs, Key, Ts, Rest), '$groups'(Rest, Groups).

'$group'([K-T|Pairs], Key, [T|Ts], Rest) :- K == Key, !, '$group'(Pairs, Key, Ts, Rest).
'$group'(Rest, _, [], Rest).

aggregate_all(What, Goal, Result) :- must_be(nonvar, What), '$aggregate'(What, Goal, Result).

'$aggregate'(count, Goal, N) :- !, findall(x, Goal, Xs), length(Xs, Count), N = Count.
'$aggregate'(sum(E), Goal, Sum) :- !, findall(E, Goal, Es), sum_list(Es, Sum).
'$aggregate'(bag(T), Goal, Bag) :- !, findall(T, Goal, Bag).
'$aggregate'(set(T), Goal, Set) :- !, findall(T, Goal, Bag), sort(Bag, Set).
'$aggregate'(max(E), Goal, Max) :- !, findall(V, (Goal, V is E), Vs), max_list(Vs, Max).
'$aggregate'(min(E), Goal, Min) :- !, findall(V, (Goal, V is E), Vs), min_list(Vs, Min).
'$aggregate'(max(E, W), Goal, max(V, Best)) :-
    !, findall(V-W, (Goal, V is E), Pairs), sort(1, @>=, Pairs, [V-Best|_]).
'$aggregate'(min(E, W), Goal, min(V, Best)) :-
    !, findall(V-W, (Goal, V is E), Pairs), keysort(Pairs, [V-Best|_]).
'$aggregate'(What, _, _) :- must_be(aggregate, What).

aggregate(What, Goal, Result) :-
    must_be(nonvar, What), bagof(What, Goal, Bag), must_be(ground, Bag),
    aggregate_all(What, member(What, Bag), Result).

% Numbers

between(Low, High, X) :-
    must_be(integer, Low), '$upper'(High, Top),
    ( var(X) -> Low =< Top, '$count_up'(Low, Top, X) ; must_be(integer, X), Low =< X, X =< Top ).

% Counting up to this ends in an overflow, and not in a failure.
'$upper'(High, 9223372036854775807) :- ( High == inf ; High == infinite ), !.
'$upper'(High, High) :- must_be(integer, High).

'$count_up'(Low, _, Low).
'$count_up'(Low, Top, X) :- Next is Low + 1, Next =< Top, '$count_up'(Next, Top, X).

succ(M, N) :- var(M), !, must_be(nonneg, N), N > 0, M is N - 1.
succ(M, N) :- must_be(nonneg, M), ( var(N) -> true ; must_be(nonneg, N) ), N is M + 1.

plus(A, B, C) :- var(A), !, must_be(integer, B), must_be(integer, C), A is C - B.
plus(A, B, C) :- var(B), !, must_be(integer, A), must_be(integer, C), B is C - A.
plus(A, B, C) :- must_be(integer, A), must_be(integer, B), C is A + B.

divmod(A, B, Quotient, Rest) :- Quotient is A div B, Rest is A mod B.

abs(X, Y) :- Y is abs(X).

numlist(Low, High, List) :-
    must_be(integer, Low), must_be(integer, High), Low =< High, '$numbers'(Low, High, List).

'$numbers'(High, High, List) :- !, List = [High].
'$numbers'(Low, High, [Low|List]) :- Next is Low + 1, '$numbers'(Next, High, List).

sum_list(Xs, Sum) :- '$sum'(Xs, 0, Sum).
sumlist(Xs, Sum) :- '$sum'(Xs, 0, Sum).

'$sum'([], Sum, Sum).
'$sum'([X|Xs], Before, Sum) :- After is Before + X, '$sum'(Xs, After, Sum).

max_list([X|Xs], Max) :- '$max'(Xs, X, Max).
min_list([X|Xs], Min) :- '$min'(Xs, X, Min).

'$max'([], Max, Max).
'$max'([X|Xs], Before, Max) :- After is max(Before, X), '$max'(Xs, After, Max).

'$min'([], Min, Min).
'$min'([X|Xs], Before, Min) :- After is min(Before, X), '$min'(Xs, After, Min).

% Terms and atoms

arg(N, Term, Arg) :-
    must_be(compound, Term),
    ( var(N) -> functor(Term, _, Arity), between(1, Arity, N) ; true ), '$argument'(N, Term, Arg).

subsumes_term(General, Special) :-
    \+ \+ ( term_variables(Special, Vs), General = Special, term_variables(Vs, Ws), Vs == Ws ).

numbervars(Term, First, Next) :-
    must_be(integer, First), term_variables(Term, Vs),
    copy_term(Vs, _), % no verdict if dif/2 waits for one of them
    foldl('$letter', Vs, First, Next).

'$letter'(V, N, Next) :- V =.. ['$VAR', N], Next is N + 1.

atom_concat(A, B, AB) :- nonvar(A), nonvar(B), !, atomic_list_concat([A, B], AB).
atom_concat(A, B, AB) :- '$halves'(A, B, AB, As, Bs), '$atom'(A, As), '$atom'(B, Bs).

string_concat(A, B, AB) :- nonvar(A), nonvar(B), !, '$strings_joined'([A, B], AB).
string_concat(A, B, AB) :- '$halves'(A, B, AB, As, Bs), '$string'(A, As), '$string'(B, Bs).

'$halves'(A, B, AB, As, Bs) :-
    must_be(nonvar, AB), ( A == B -> must_be(nonvar, A) ; true ), atom_chars(AB, Cs),
    ( var(A) -> true ; atom_chars(A, As) ), ( var(B) -> true ; atom_chars(B, Bs) ),
    append(As, Bs, Cs).

'$atom'(A, Cs) :- ( var(A) -> atom_chars(A, Cs) ; true ).
'$string'(S, Cs) :- ( var(S) -> string_chars(S, Cs) ; true ).

concat(A, B, AB) :- atom_concat(A, B, AB).
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

sub_atom(Atom, Before, Length, After, Sub) :-
    '$part'(Atom, Before, Length, After, Sub, Cs), '$atom'(Sub, Cs).
sub_string(String, Before, Length, After, Sub) :-
    '$part'(String, Before, Length, After, Sub, Cs), '$string'(Sub, Cs).

'$part'(Text, Before, Length, After, Sub, Cs) :-
    must_be(nonvar, Text), atom_chars(Text, All), length(All, Size),
    ( var(Sub) -> true ; atom_chars(Sub, Cs), length(Cs, Length) ),
    ( integer(Length), integer(After) -> Before is Size - Length - After ; true ),
    between(0, Size, Before), Room is Size - Before,
    ( integer(After) -> Length is Room - After ; true ),
    between(0, Room, Length), After is Room - Length,
    length(Skipped, Before), append(Skipped, Rest, All), length(Cs, Length), append(Cs, _, Rest).

name(X, Codes) :- nonvar(X), !, atom_codes(X, Codes).
name(X, Codes) :- atom_codes(A, Codes), ( atom_number(A, N) -> X = N ; X = A ).

number_string(N, S) :- var(S), !, number_codes(N, Cs), string_codes(S, Cs).
number_string(N, S) :- split_string(S, "", " \t\n", [Bare]), atom_number(Bare, N).

string_to_list(S, Codes) :- string_codes(S, Codes).

string_upper(S, Upper) :- upcase_atom(S, A), atom_string(A, Upper).
string_lower(S, Lower) :- downcase_atom(S, A), atom_string(A, Lower).

term_to_atom(Term, Atom) :- must_be(ground, Term), must_be(var, Atom), format(atom(Atom), "~q", [Term]).

split_string(Text, Separators, Pad, Parts) :-
    string_chars(Text, Cs), string_chars(Separators, Ss), string_chars(Pad, Ps),
    '$trim'(Cs, Ps, Bare), '$fields'(Bare, Ss, Ps, Fields), Parts = Fields.

'$fields'(Cs, Ss, Ps, [Field|Fields]) :-
    ( append(Own, [S|After], Cs), memberchk(S, Ss) ->
        ( memberchk(S, Ps) -> '$skip'(After, Ps, Rest) ; Rest = After ), '$fields'(Rest, Ss, Ps, Fields)
    ; Own = Cs, Fields = [] ),
    '$trim'(Own, Ps, Bare), string_chars(Field, Bare).

'$trim'(Cs, Ps, Bare) :- '$skip'(Cs, Ps, As), reverse(As, Bs), '$skip'(Bs, Ps, Ds), reverse(Ds, Bare).

'$skip'([C|Cs], Ps, Rest) :- memberchk(C, Ps), !, '$skip'(Cs, Ps, Rest).
'$skip'(Cs, _, Cs).

char_type(Char, Type) :- '$ascii'(Char, Type, Code), '$has_type'(Type, Code, Other, OtherCode),
    ( var(OtherCode) -> true ; char_code(C, OtherCode), Other = C ).
code_type(Char, Type) :- '$ascii'(Char, Type, Code), '$has_type'(Type, Code, Other, Other).

'$ascii'(Char, Type, Code) :-
    must_be(nonvar, Type), must_be(nonvar, Char),
    ( integer(Char) -> Code = Char ; char_code(Char, Code) ),
    ( Code < 128 -> true ; must_be(ascii, Char) ).

% The last two arguments are the letter in the other case, as asked for and as a code.
'$has_type'(digit, C, _, _) :- !, between(0'0, 0'9, C).
'$has_type'(digit(Weight), C, _, _) :- !, between(0'0, 0'9, C), Weight is C - 0'0.
'$has_type'(upper, C, _, _) :- !, between(0'A, 0'Z, C).
'$has_type'(lower, C, _, _) :- !, between(0'a, 0'z, C).
'$has_type'(upper(L), C, L, Code) :- var(L), !, code_type(C, upper), Code is C + 32.
'$has_type'(lower(U), C, U, Code) :- var(U), !, code_type(C, lower), Code is C - 32.
'$has_type'(alnum, C, _, _) :- !, once(( member(T, [lower, upper, digit]), code_type(C, T) )).
'$has_type'(alpha, C, _, _) :- !, code_type(C, alnum), \+ code_type(C, digit).
'$has_type'(csym, C, _, _) :- !, ( C == 0'_ -> true ; code_type(C, alnum) ).
'$has_type'(csymf, C, _, _) :- !, code_type(C, csym), \+ code_type(C, digit).
'$has_type'(space, C, _, _) :- !, ( C == 32 -> true ; between(9, 13, C) ).
'$has_type'(white, C, _, _) :- !, memberchk(C, [32, 9]).
'$has_type'(graph, C, _, _) :- !, between(33, 126, C).
'$has_type'(punct, C, _, _) :- !, code_type(C, graph), \+ code_type(C, alnum).
'$has_type'(Type, _, _, _) :- must_be(character_type, Type).

% Output

put_char(Char) :- put(Char).
put(Char) :- ( integer(Char) -> Code = Char ; char_code(Char, Code) ), format("~c", [Code]).

write_ln(X) :- writeln(X).

write(To, X) :- '$screen'(To), write(X).
writeln(To, X) :- '$screen'(To), writeln(X).
nl(To) :- '$screen'(To), nl.

'$screen'(To) :- ( To == user_output -> true ; must_be(stream, To) ).

write_canonical(Term) :- must_be(ground, Term), '$canonical'(Term).

'$canonical'(T) :- atomic(T), !, writeq(T).
'$canonical'([H|T]) :- !, write('['), '$arguments'(H, T), write(']').
'$canonical'(T) :-
    T =.. [Name, A|As], ( Name == {} -> must_be(plain, T) ; writeq(Name) ),
    write('('), '$arguments'(A, As), write(')').

'$arguments'(A, []) :- !, '$canonical'(A).
'$arguments'(A, [B|Bs]) :- !, '$canonical'(A), write(','), '$arguments'(B, Bs).
'$arguments'(A, Tail) :- '$canonical'(A), write('|'), '$canonical'(Tail).

writef(Format) :- writef(Format, []).
writef(Format, Args) :- must_be(list, Args), atom_chars(Format, Cs), '$writef'(Cs, Args).

'$writef'([], _).
'$writef'(['%', w|Cs], [A|As]) :- !, write(A), '$writef'(Cs, As).
'$writef'(['%', d|Cs], [A|As]) :- !, write_canonical(A), '$writef'(Cs, As).
'$writef'([\, C|Cs], As) :- memberchk(C, [n, l]), !, nl, '$writef'(Cs, As).
'$writef'([C|Cs], As) :-
    ( memberchk(C, ['%', \]) -> must_be(plain, C) ; write(C) ), '$writef'(Cs, As).

flush_output.
ttyflush.

format(To, Format, Args) :- must_be(nonvar, To), '$format_to'(To, Format, Args).

'$format_to'(atom(A), F, Args) :- !, '$formatted'(F, Args, S), atom_string(Atom, S), A = Atom.
'$format_to'(string(S), F, Args) :- !, '$formatted'(F, Args, S).
'$format_to'(codes(Cs), F, Args) :- !, '$formatted'(F, Args, S), string_codes(S, Cs).
'$format_to'(To, F, Args) :- '$screen'(To), format(F, Args).

% Lists

member(X, [X|_]).
member(X, [_|T]) :- member(X, T).

memberchk(X, List) :- member(X, List), !.
memberchk(_, List) :- must_be(list_or_partial_list, List), fail.

append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).

append(Lists, List) :- must_be(list, Lists), '$joined'(Lists, List).

'$joined'([], []).
'$joined'([L|Ls], List) :- append(L, Rest, List), '$joined'(Ls, Rest).

prefix(Part, Whole) :- append(Part, _, Whole).

length(List, N) :- var(N), !, must_be(list_or_partial_list, List), '$count'(List, 0, N).
length(List, N) :-
    must_be(list_or_partial_list, List), must_be(nonneg, N), '$has_length'(N, List).

'$count'([], N, N).
'$count'([_|T], Before, N) :- After is Before + 1, '$count'(T, After, N).

'$has_length'(0, List) :- !, List = [].
'$has_length'(N, [_|T]) :- M is N - 1, '$has_length'(M, T).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

% The last argument makes it end where only the reversed list is known.
reverse(List, Reversed) :- '$reverse'(List, [], Reversed, Reversed).

'$reverse'([], Reversed, Reversed, []).
'$reverse'([H|T], Done, Reversed, [_|Bound]) :- '$reverse'(T, [H|Done], Reversed, Bound).

last([X], X).
last([_, H|T], X) :- last([H|T], X).

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|T]) :- nextto(X, Y, T).

nth0(I, List, X) :- '$nth'(I, 0, List, X, _).
nth1(I, List, X) :- '$nth'(I, 1, List, X, _).
nth0(I, List, X, Rest) :- '$nth'(I, 0, List, X, Rest).
nth1(I, List, X, Rest) :- ( I == 0 -> must_be(positive_integer, I) ; true ), '$nth'(I, 1, List, X, Rest).

'$nth'(I, First, List, X, Rest) :- var(I), !, '$places'(List, X, Rest, First, I).
'$nth'(I, First, List, X, Rest) :-
    must_be(nonneg, I), Skip is I - First, Skip >= 0, '$after'(Skip, List, X, Rest).

'$places'([X|T], X, T, I, I).
'$places'([H|T], X, [H|Rest], Here, I) :- Next is Here + 1, '$places'(T, X, Rest, Next, I).

'$after'(0, List, X, Rest) :- !, List = [X|Rest].
'$after'(N, [H|T], X, [H|Rest]) :- M is N - 1, '$after'(M, T, X, Rest).

select(X, [X|T], T).
select(X, [H|T], [H|Rest]) :- select(X, T, Rest).

select(X, [X|T], Y, [Y|T]).
select(X, [H|T], Y, [H|U]) :- select(X, T, Y, U).

selectchk(X, List, Rest) :- select(X, List, Left), !, Rest = Left.

permutation(Xs, Ys) :-
    must_be(list_or_partial_list, Xs), must_be(list_or_partial_list, Ys),
    same_length(Xs, Ys), '$permute'(Xs, Ys).

'$permute'([], []).
'$permute'(Xs, [Y|Ys]) :- select(Y, Xs, Rest), '$permute'(Rest, Ys).

delete([], _, []).
delete([H|T], X, Kept) :- ( H \= X -> Kept = [H|Rest] ; Kept = Rest ), delete(T, X, Rest).

flatten(Tree, List) :- '$flatten'(Tree, [], Flat), List = Flat.

'$flatten'(X, Rest, [X|Rest]) :- var(X), !.
'$flatten'([], Rest, Rest) :- !.
'$flatten'([H|T], Rest, Flat) :- !, '$flatten'(H, Middle, Flat), '$flatten'(T, Rest, Middle).
'$flatten'(X, Rest, [X|Rest]).

max_member(Max, List) :- must_be(list, List), sort(0, @>=, List, [Max|_]).
min_member(Min, List) :- must_be(list, List), msort(List, [Min|_]).

clumped(Items, Counts) :- must_be(list, Items), '$runs'(Items, Counts).

'$runs'([], []).
'$runs'([X|Xs], [X-N|Counts]) :- '$run'(Xs, X, 1, N, Rest), '$runs'(Rest, Counts).

'$run'([Y|Ys], X, Before, N, Rest) :- X == Y, !, After is Before + 1, '$run'(Ys, X, After, N, Rest).
'$run'(Rest, _, N, N, Rest).

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).

pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

transpose_pairs(Pairs, Sorted) :-
    must_be(list, Pairs), pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Flipped, Vs, Ks),
    keysort(Flipped, Sorted).

group_pairs_by_key(Pairs, Groups) :- must_be(list, Pairs), '$groups'(Pairs, Found), Groups = Found.

% Lists as sets

subset(Xs, Ys) :- must_be(list, Xs), '$sift'(Xs, Ys, _, []).
subtract(Xs, Ys, Rest) :- must_be(list, Xs), '$sift'(Xs, Ys, _, Rest).
intersection(Xs, Ys, Both) :- must_be(list, Xs), '$sift'(Xs, Ys, Both, _).

union(Xs, Ys, All) :- must_be(list, Xs), '$union'(Xs, Ys, All).

'$union'([], Ys, Ys).
'$union'([X|Xs], Ys, All) :-
    ( memberchk(X, Ys) -> All = Rest ; All = [X|Rest] ), '$union'(Xs, Ys, Rest).

'$sift'([], _, [], []).
'$sift'([X|Xs], Ys, In, Out) :-
    ( memberchk(X, Ys) -> In = [X|In1], Out = Out1 ; In = In1, Out = [X|Out1] ),
    '$sift'(Xs, Ys, In1, Out1).

list_to_set(List, Set) :- must_be(list, List), '$firsts'(List, Firsts), Set = Firsts.

'$firsts'([], []).
'$firsts'([H|T], [H|Set]) :- exclude(==(H), T, Rest), '$firsts'(Rest, Set).

is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

list_to_ord_set(List, Set) :- sort(List, Set).
ord_union(Xs, Ys, Set) :- '$ordered'(Xs), '$ordered'(Ys), append(Xs, Ys, All), sort(All, Set).
ord_add_element(Xs, X, Set) :- ord_union(Xs, [X], Set).
ord_subtract(Xs, Ys, Set) :- '$ordered'(Xs), '$ordered'(Ys), exclude('$among'(Ys), Xs, Set).
ord_intersection(Xs, Ys, Set) :- '$ordered'(Xs), '$ordered'(Ys), include('$among'(Ys), Xs, Set).
ord_subset(Xs, Ys) :- ord_subtract(Xs, Ys, []).
ord_memberchk(X, Xs) :- ord_subset([X], Xs).

'$ordered'(Xs) :- sort(Xs, Set), ( Xs == Set -> true ; must_be(ordered_set, Xs) ).
'$among'(Ys, X) :- member(Y, Ys), X == Y, !.

% Predicates as arguments

maplist(_, []).
maplist(G, [A|As]) :- call(G, A), maplist(G, As).

maplist(_, [], []).
maplist(G, [A|As], [B|Bs]) :- call(G, A, B), maplist(G, As, Bs).

maplist(_, [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs]) :- call(G, A, B, C), maplist(G, As, Bs, Cs).

maplist(_, [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds]) :- call(G, A, B, C, D), maplist(G, As, Bs, Cs, Ds).

foldl(_, [], V, V).
foldl(G, [A|As], V0, V) :- call(G, A, V0, V1), foldl(G, As, V1, V).

foldl(_, [], [], V, V).
foldl(G, [A|As], [B|Bs], V0, V) :- call(G, A, B, V0, V1), foldl(G, As, Bs, V1, V).

include(G, List, In) :- partition(G, List, In, _).
exclude(G, List, Out) :- partition(G, List, _, Out).

partition(_, [], [], []).
partition(G, [H|T], In, Out) :-
    ( call(G, H) -> In = [H|In1], Out = Out1 ; In = In1, Out = [H|Out1] ),
    partition(G, T, In1, Out1).

convlist(_, [], []).
convlist(G, [A|As], Out) :- ( call(G, A, B) -> Out = [B|Bs] ; Out = Bs ), convlist(G, As, Bs).

map_list_to_pairs(G, Values, Pairs) :- maplist('$keyed'(G), Values, Pairs).

'$keyed'(G, Value, Key-Value) :- call(G, Value, Key).

% A merge sort. Of two that compare as =, the first stays.
predsort(G, List, Sorted) :- must_be(list, List), '$sort_by'(List, G, Result), !, Sorted = Result.

'$sort_by'([], _, []).
'$sort_by'([X], _, [X]).
'$sort_by'([X, Y|T], G, Sorted) :-
    length([X, Y|T], N), Half is N // 2, length(Front, Half), append(Front, Back, [X, Y|T]),
    '$sort_by'(Front, G, As), '$sort_by'(Back, G, Bs), '$merge'(As, Bs, G, Sorted).

'$merge'([], Bs, _, Bs) :- !.
'$merge'(As, [], _, As) :- !.
'$merge'([A|As], [B|Bs], G, Sorted) :-
    call(G, Order, A, B), !,
    ( Order = (<) -> Sorted = [A|Rest], '$merge'(As, [B|Bs], G, Rest)
    ; Order = (>) -> Sorted = [B|Rest], '$merge'([A|As], Bs, G, Rest)
    ; Order = (=), '$merge'([A|As], Bs, G, Sorted) ).

% [X, Y]>>Goal is copied for each call, but for the variables of Free in {Free}/[X, Y]>>Goal.
'>>'(Ps, Body, A) :- '$lambda'(Ps, Body, [A]).
'>>'(Ps, Body, A, B) :- '$lambda'(Ps, Body, [A, B]).
'>>'(Ps, Body, A, B, C) :- '$lambda'(Ps, Body, [A, B, C]).
'>>'(Ps, Body, A, B, C, D) :- '$lambda'(Ps, Body, [A, B, C, D]).

'$lambda'(Head, Body, Args) :-
    must_be(nonvar, Head), ( Head = {Free}/Ps -> true ; Free = [], Ps = Head ), must_be(list, Ps),
    copy_term(Free-Ps-Body, Free-Own-Goal), same_length(Own, Given),
    ( append(Given, More, Args) -> Own = Given, apply(Goal, More) ; must_be(parameters, Ps) ).
