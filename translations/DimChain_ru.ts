<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="ru">
  <context>
    <name>DimChain</name>
    <message>
      <source>This needs an open document.</source>
      <translation>Нужен открытый документ.</translation>
    </message>
    <message>
      <source>This needs a DimChain object of type {kinds}.</source>
      <translation>Нужен объект DimChain типа {kinds}.</translation>
    </message>
    <message>
      <source>Give a list of at least one Chain.</source>
      <translation>Укажите список хотя бы из одного объекта Chain.</translation>
    </message>
    <message>
      <source>New chain</source>
      <translation>Новая цепь</translation>
    </message>
    <message>
      <source>Edit chain</source>
      <translation>Изменить цепь</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Удалить</translation>
    </message>
    <message>
      <source>The document has no chain. Make one first.</source>
      <translation>В документе нет размерной цепи. Сначала создайте её.</translation>
    </message>
    <message>
      <source>Add datum</source>
      <translation>Добавить базу</translation>
    </message>
    <message>
      <source>Edit datum</source>
      <translation>Изменить базу</translation>
    </message>
    <message>
      <source>Add frame</source>
      <translation>Добавить рамку допуска</translation>
    </message>
    <message>
      <source>Edit frame</source>
      <translation>Изменить рамку допуска</translation>
    </message>
    <message>
      <source>Add size</source>
      <translation>Добавить размер</translation>
    </message>
    <message>
      <source>Edit size</source>
      <translation>Изменить размер</translation>
    </message>
    <message>
      <source>Find links</source>
      <translation>Найти звенья</translation>
    </message>
    <message>
      <source>Give `held` as True or False.</source>
      <translation>Задайте `held` как True или False.</translation>
    </message>
    <message>
      <source>Hold</source>
      <translation>Скрепить</translation>
    </message>
    <message>
      <source>Give chains, links or parts whose fits are to be shown.</source>
      <translation>Укажите цепи, звенья или детали, посадки которых нужно показать.</translation>
    </message>
    <message>
      <source>{name} has no dimension on the model. Apply first.</source>
      <translation>У {name} нет размера на модели. Сначала примените допуски.</translation>
    </message>
    <message>
      <source>Move a dimension</source>
      <translation>Переместить размер</translation>
    </message>
    <message>
      <source>Arrange the fits</source>
      <translation>Расставить посадки</translation>
    </message>
    <message>
      <source>Give parts, datums, frames or sizes whose symbols are to be shown.</source>
      <translation>Укажите детали, базы, рамки или размеры, обозначения которых нужно показать.</translation>
    </message>
    <message>
      <source>Show frames</source>
      <translation>Показать рамки допусков</translation>
    </message>
    <message>
      <source>Give a datum, frame or size that has one symbol, or the symbol.</source>
      <translation>Укажите базу, рамку или размер с одним обозначением либо само обозначение.</translation>
    </message>
    <message>
      <source>Move a symbol</source>
      <translation>Переместить обозначение</translation>
    </message>
    <message>
      <source>Arrange the symbols</source>
      <translation>Расставить обозначения</translation>
    </message>
    <message>
      <source>The resolution is for free tolerances, and was not used.</source>
      <translation>Шаг относится к свободным допускам и не использован.</translation>
    </message>
    <message>
      <source>rule</source>
      <translation>способ</translation>
    </message>
    <message>
      <source>The classical rules know no geometric tolerances.</source>
      <translation>Классические способы не учитывают допуски формы и расположения.</translation>
    </message>
    <message>
      <source>chain</source>
      <translation>цепь</translation>
    </message>
    <message>
      <source>extra tolerance</source>
      <translation>добавка к допуску</translation>
    </message>
    <message>
      <source>{name}: Its tolerance cannot be made less than 0.</source>
      <translation>{name}: допуск нельзя сделать меньше 0.</translation>
    </message>
    <message>
      <source>{name}: The nominal sizes are so far from the limits that this size would vanish. Correct a nominal size or the limits.</source>
      <translation>{name}: номиналы так далеки от пределов, что этот размер обратился бы в нуль. Исправьте номинал или пределы.</translation>
    </message>
    <message>
      <source>{name}: Its tolerance must be from {least:g} to {most:g}, and no multiple of the resolution {step:g} is. Use a finer resolution, or allow more grades.</source>
      <translation>{name}: допуск должен быть от {least:g} до {most:g}, но ни одно кратное шага {step:g} туда не попадает. Уменьшите шаг или разрешите больше квалитетов.</translation>
    </message>
    <message>
      <source>No tolerances were found for which it holds on the true function.</source>
      <translation>Не найдены допуски, при которых требование выполняется для точной функции.</translation>
    </message>
    <message>
      <source>Widen the limits, allow finer tolerances, or change a nominal.</source>
      <translation>Расширьте пределы, разрешите более жёсткие допуски или измените номинал.</translation>
    </message>
    <message>
      <source>{name}: Temperature alone moves it by {shift} mm, more than its limits allow. Match the materials, or widen the limits.</source>
      <translation>{name}: одна лишь температура смещает замыкающее звено на {shift} мм — больше, чем позволяют пределы. Согласуйте материалы или расширьте пределы.</translation>
    </message>
    <message>
      <source>The fixed links {names} alone need {fixed} mm of the {budget} mm allowed. Widen the limits, buy closer parts, or close the chain with a shim set.</source>
      <translation>Одним только заданным звеньям ({names}) нужно {fixed} мм из допустимых {budget} мм. Расширьте пределы, возьмите более точные покупные детали или примените набор прокладок.</translation>
    </message>
    <message>
      <source>Even the finest allowed grades need {least} mm of the {budget} mm allowed.</source>
      <translation>Даже при самых точных разрешённых квалитетах нужно {least} мм из допустимых {budget} мм.</translation>
    </message>
    <message>
      <source>The fixed links {names} alone use {fixed} mm.</source>
      <translation>Одни только заданные звенья ({names}) занимают {fixed} мм.</translation>
    </message>
    <message>
      <source>Widen the limits, allow finer grades, or close the chain with a shim set.</source>
      <translation>Расширьте пределы, разрешите более точные квалитеты или примените набор прокладок.</translation>
    </message>
    <message>
      <source>Or try the statistical method.</source>
      <translation>Или попробуйте вероятностный метод.</translation>
    </message>
    <message>
      <source>Temperature takes another {shift} mm.</source>
      <translation>Ещё {shift} мм занимают температурные деформации.</translation>
    </message>
    <message>
      <source>The smallest change of the limits that helps: {limits}.</source>
      <translation>Наименьшее достаточное изменение пределов: {limits}.</translation>
    </message>
    <message>
      <source>These limits would be enough: {limits}.</source>
      <translation>Хватило бы таких пределов: {limits}.</translation>
    </message>
    <message>
      <source>The chains {names} conflict: no classes for their shared links satisfy them all.</source>
      <translation>Цепи {names} противоречат друг другу: никакие поля допусков их общих звеньев не удовлетворяют всем сразу.</translation>
    </message>
    <message>
      <source>Every link is fixed, and the chain misses its limits by {miss} mm.</source>
      <translation>Все звенья заданы, а замыкающее звено выходит за пределы на {miss} мм.</translation>
    </message>
    <message>
      <source>Change a nominal size or the limits, or free a link.</source>
      <translation>Измените номинал или пределы либо снимите с одного из звеньев отметку «Задано».</translation>
    </message>
    <message>
      <source>The nearest answer found misses the limits by {miss} mm.</source>
      <translation>Ближайшее найденное решение выходит за пределы на {miss} мм.</translation>
    </message>
    <message>
      <source>Name a compensator, allow more letters, or change a nominal size.</source>
      <translation>Назначьте компенсатор, разрешите больше основных отклонений или измените номинал.</translation>
    </message>
    <message>
      <source>Change a nominal size or the limits, or allow more letters.</source>
      <translation>Измените номинал или пределы либо разрешите больше основных отклонений.</translation>
    </message>
    <message>
      <source>The nominal sizes give {size} mm, outside the limits.</source>
      <translation>Номиналы дают {size} мм, что лежит вне пределов.</translation>
    </message>
    <message>
      <source>minimum {size} mm</source>
      <translation>минимум {size} мм</translation>
    </message>
    <message>
      <source>maximum {size} mm</source>
      <translation>максимум {size} мм</translation>
    </message>
    <message>
      <source>{one} and {other} always assemble</source>
      <translation>{one} и {other} всегда собираются</translation>
    </message>
    <message>
      <source>{joint} stays a clearance fit</source>
      <translation>{joint} остаётся посадкой с зазором</translation>
    </message>
    <message>
      <source>{name} refines {other}</source>
      <translation>{name} уточняет {other}</translation>
    </message>
    <message>
      <source>With frames the cost is made least, in place of filling the budget.</source>
      <translation>При наличии рамок допусков минимизируется стоимость, а не заполняется допуск цепи.</translation>
    </message>
    <message>
      <source>{name}: It has no limits to allocate for. Give a minimum, a maximum or both.</source>
      <translation>{name}: нет пределов, по которым назначать допуски. Укажите минимум, максимум или оба.</translation>
    </message>
    <message>
      <source>No tolerances were found with which, besides, {condition}.</source>
      <translation>Не найдены допуски, при которых, кроме того, {condition}.</translation>
    </message>
    <message>
      <source>{name}: No tolerances were found for which it holds. In the nearest answer most comes from {shares}. Widen the limits, allow finer tolerances, or free what is fixed.</source>
      <translation>{name}: не найдены допуски, при которых цепь выполняется. В ближайшем решении больше всего вносят {shares}. Расширьте пределы, разрешите более точные допуски или снимите фиксацию.</translation>
    </message>
    <message>
      <source>{bore} was taken for the bore and {shaft} for the shaft. Set their kinds to be sure.</source>
      <translation>{bore} принято за отверстие, а {shaft} — за вал. Чтобы быть уверенным, задайте их вид.</translation>
    </message>
    <message>
      <source>{bore}, {shaft}: They can interfere by {by} mm, as no chain limits their own fit. If they must move, choose that fit first.</source>
      <translation>{bore}, {shaft}: возможен натяг до {by} мм, так как их посадку не ограничивает ни одна цепь. Если они должны двигаться, сначала выберите эту посадку.</translation>
    </message>
    <message>
      <source>{bore}, {shaft}: The limits are those of the preferred fit {fit}, so it was kept, though its bore is neither of the shaft's grade nor one coarser.</source>
      <translation>{bore}, {shaft}: пределы совпадают с предпочтительной посадкой {fit}, поэтому она сохранена, хотя квалитет отверстия не равен квалитету вала и не грубее его на один.</translation>
    </message>
    <message>
      <source>{bore}, {shaft}: Nothing was found to hold with the bore of the shaft's grade or one coarser, so the fit is {fit}.</source>
      <translation>{bore}, {shaft}: не найдено решения, в котором квалитет отверстия равен квалитету вала или грубее на один, поэтому выбрана посадка {fit}.</translation>
    </message>
    <message>
      <source>{name}: Its zone does not start at the nominal, as that of {letter} would.</source>
      <translation>{name}: поле допуска не начинается от номинала, как начиналось бы поле {letter}.</translation>
    </message>
    <message>
      <source>{name}: {letter} is not among its allowed letters, so it is {fit}.</source>
      <translation>{name}: {letter} нет среди разрешённых букв, поэтому выбрано {fit}.</translation>
    </message>
    <message>
      <source>{name}: Nothing was found to hold with {letter}, so it is {fit}.</source>
      <translation>{name}: с {letter} решения не найдено, поэтому выбрано {fit}.</translation>
    </message>
    <message>
      <source>{name}: It has no maximum, and comes to {size}.</source>
      <translation>{name}: максимум не задан и составляет {size}.</translation>
    </message>
    <message>
      <source>{name}: It has no minimum, and comes to {size}.</source>
      <translation>{name}: минимум не задан и составляет {size}.</translation>
    </message>
    <message>
      <source>objective</source>
      <translation>цель</translation>
    </message>
    <message>
      <source>solver</source>
      <translation>решатель</translation>
    </message>
    <message>
      <source>basis</source>
      <translation>система посадок</translation>
    </message>
    <message>
      <source>time limit</source>
      <translation>лимит времени</translation>
    </message>
    <message>
      <source>The time limit must be above 0 seconds.</source>
      <translation>Лимит времени должен быть больше 0 секунд.</translation>
    </message>
    <message>
      <source>letter penalty</source>
      <translation>надбавка за основное отклонение</translation>
    </message>
    <message>
      <source>The letter penalty cannot be negative. Use 0 for none.</source>
      <translation>Надбавка за основное отклонение не может быть отрицательной. Если она не нужна, укажите 0.</translation>
    </message>
    <message>
      <source>resolution</source>
      <translation>дискретность</translation>
    </message>
    <message>
      <source>The resolution cannot be negative. Use 0 for none.</source>
      <translation>Дискретность не может быть отрицательной. Если она не нужна, укажите 0.</translation>
    </message>
    <message>
      <source>Free tolerances have no classes. Choose either them or the preferred classes.</source>
      <translation>У произвольных допусков нет стандартных полей. Выберите либо их, либо предпочтительные поля допусков.</translation>
    </message>
    <message>
      <source>{part}, at position {position}:</source>
      <translation>{part}, позиция {position}:</translation>
    </message>
    <message>
      <source>the angle is in radians already. Leave the conversion out.</source>
      <translation>угол уже в радианах. Уберите перевод.</translation>
    </message>
    <message>
      <source>this function takes radians. Leave the conversion to degrees out.</source>
      <translation>эта функция принимает радианы. Уберите перевод в градусы.</translation>
    </message>
    <message>
      <source>this link is read as radians. If it is in degrees, make it an angle.</source>
      <translation>это звено читается как радианы. Если оно в градусах, сделайте его углом.</translation>
    </message>
    <message>
      <source>one angle is in degrees and the other in radians. Use radians for both.</source>
      <translation>один угол в градусах, другой в радианах. Используйте радианы для обоих.</translation>
    </message>
    <message>
      <source>{number:g} is read as radians. For degrees, write radians({number:g}).</source>
      <translation>{number:g} читается как радианы. Для градусов пишите radians({number:g}).</translation>
    </message>
    <message>
      <source>The formula gives degrees, which are then converted once more, as the chain's unit is degrees. Leave the formula's own conversion out.</source>
      <translation>Формула даёт градусы, и они переводятся ещё раз, так как единица цепи — градусы. Уберите перевод из формулы.</translation>
    </message>
    <message>
      <source>The formula gives radians, but its limits suit degrees. Make that its unit.</source>
      <translation>Формула даёт радианы, а пределы похожи на градусы. Сделайте градусы единицей цепи.</translation>
    </message>
    <message>
      <source>Its scatter is not normal: it rejects {rate}, where t = {t:.3g} stands for {allowed}. A ppm target would count the true tails.</source>
      <translation>Рассеяние не нормальное: брак {rate}, тогда как t = {t:.3g} означает {allowed}. Цель в ppm учла бы истинные хвосты.</translation>
    </message>
    <message>
      <source>{name}: Its nominal is {nominal:g}, but its tolerance lies about {size:.4g}. That is a sign of a wrong nominal somewhere in the chain: check them.</source>
      <translation>{name}: номинал {nominal:g}, а поле допуска лежит около {size:.4g}. Это признак неверного номинала где-то в цепи: проверьте их.</translation>
    </message>
    <message>
      <source>No link has an expansion coefficient, so temperature changes nothing.</source>
      <translation>Ни у одного звена нет коэффициента расширения, поэтому температура ни на что не влияет.</translation>
    </message>
    <message>
      <source>At 20 °C, where it is assembled, it is within its limits: {least:.6g} to {greatest:.6g}.</source>
      <translation>При 20 °C, при сборке, цепь в своих пределах: от {least:.6g} до {greatest:.6g}.</translation>
    </message>
    <message>
      <source>At 20 °C, where it is assembled, it is outside its limits: {least:.6g} to {greatest:.6g}. Add that temperature if it must hold there.</source>
      <translation>При 20 °C, при сборке, цепь выходит за пределы: от {least:.6g} до {greatest:.6g}. Добавьте эту температуру, если цепь должна выполняться и при ней.</translation>
    </message>
    <message>
      <source>These limits go beyond what parts within their tolerances can reach, which is {least:.6g} to {greatest:.6g}. The worst case may serve better.</source>
      <translation>Эти пределы шире того, что могут дать годные детали: от {least:.6g} до {greatest:.6g}. Возможно, лучше подойдёт метод максимума-минимума.</translation>
    </message>
    <message>
      <source>Too few parts were measured to show {allowed} ({counts}). If their process is normal, they support a reject rate under {rate}, at about 95 % confidence.</source>
      <translation>Измерено слишком мало деталей, чтобы показать {allowed} ({counts}). При нормальном процессе они подтверждают брак менее {rate} с доверительной вероятностью около 95 %.</translation>
    </message>
    <message>
      <source>{name}: {count} of its {total} measured parts lie outside its tolerance. They run from {least:g} to {greatest:g}.</source>
      <translation>{name}: {count} из {total} измеренных деталей вне допуска. Их размеры — от {least:g} до {greatest:g}.</translation>
    </message>
    <message>
      <source>The linear model is not good here, and the model is too slow to sample. These limits are the worst case; for statistical ones, write a formula.</source>
      <translation>Линейная модель здесь неточна, а модель слишком медленна для выборки. Эти пределы — наихудший случай; для вероятностных задайте формулу.</translation>
    </message>
    <message>
      <source>The closing value is undefined for too many assemblies.</source>
      <translation>Замыкающая величина не определена для слишком многих сборок.</translation>
    </message>
    <message>
      <source>The closing value is undefined for some sizes within the tolerances.</source>
      <translation>При некоторых размерах в пределах допусков замыкающее звено не определено.</translation>
    </message>
    <message>
      <source>Its worst case is only a search: other sizes may give more.</source>
      <translation>Наихудший случай найден лишь поиском: другие размеры могут дать больше.</translation>
    </message>
    <message>
      <source>These limits are guaranteed, but may be too wide: the worst sizes that were found give {least:.6g} to {greatest:.6g}.</source>
      <translation>Эти пределы гарантированы, но могут быть завышены: худшие найденные размеры дают от {least:.6g} до {greatest:.6g}.</translation>
    </message>
    <message>
      <source>The function is not monotonic over the tolerances.</source>
      <translation>Функция немонотонна в пределах допусков.</translation>
    </message>
    <message>
      <source>The function is curved or kinked, so its figures come from seeded samples. The limits include {doubt:.2g} for their error, at 95 % confidence.</source>
      <translation>Функция искривлена или имеет изломы, поэтому результаты получены по воспроизводимой выборке. Пределы включают {doubt:.2g} на её погрешность при доверительной вероятности 95 %.</translation>
    </message>
    <message>
      <source>The function is curved. The figures are its own, not its linear model's.</source>
      <translation>Функция искривлена. Результаты относятся к ней самой, а не к линейной модели.</translation>
    </message>
    <message>
      <source>{name} governs the minimum.</source>
      <translation>Минимум определяет {name}.</translation>
    </message>
    <message>
      <source>{name} governs the maximum.</source>
      <translation>Максимум определяет {name}.</translation>
    </message>
    <message>
      <source>The gap's own faces can touch.</source>
      <translation>Грани самого зазора могут соприкоснуться.</translation>
    </message>
    <message>
      <source>share</source>
      <translation>доля</translation>
    </message>
    <message>
      <source>Give the share as a number from 0 to 1.</source>
      <translation>Укажите долю числом от 0 до 1.</translation>
    </message>
    <message>
      <source>Give a whole number of samples from 2 to {most}.</source>
      <translation>Укажите целое число испытаний от 2 до {most}.</translation>
    </message>
    <message>
      <source>{name}: It is closed at assembly, so there is no scatter to simulate.</source>
      <translation>{name}: точность достигается при сборке, поэтому моделировать рассеяние не нужно.</translation>
    </message>
    <message>
      <source>An estimated {rate} of the sets of parts do not go together ({least} to {most}). The worst case covers only those that do.</source>
      <translation>По оценке, {rate} комплектов деталей не собираются (от {least} до {most}). Худший случай охватывает только собирающиеся.</translation>
    </message>
    <message>
      <source>below 0.001 ppm</source>
      <translation>менее 0.001 ppm</translation>
    </message>
    <message>
      <source>{count:.3g} ppm</source>
      <translation>{count:.3g} ppm</translation>
    </message>
    <message>
      <source>noise</source>
      <translation>погрешность</translation>
    </message>
    <message>
      <source>Give the noise of the model as 0 to 1 mm.</source>
      <translation>Задайте погрешность модели от 0 до 1 мм.</translation>
    </message>
    <message>
      <source>ratio</source>
      <translation>передаточное отношение</translation>
    </message>
    <message>
      <source>The ratio is 0. Use 1 for an increasing link and -1 for a decreasing one.</source>
      <translation>Передаточное отношение равно 0. Укажите 1 для увеличивающего звена и -1 для уменьшающего.</translation>
    </message>
    <message>
      <source>It has no links. Add at least one.</source>
      <translation>В цепи нет звеньев. Добавьте хотя бы одно.</translation>
    </message>
    <message>
      <source>Give a list of links.</source>
      <translation>Укажите список звеньев.</translation>
    </message>
    <message>
      <source>{name}: The name is used twice. Rename one; mark copies of a part with same_as.</source>
      <translation>{name}: имя использовано дважды. Переименуйте одно из звеньев; экземпляры одной детали отмечайте через same_as.</translation>
    </message>
    <message>
      <source>Give its terms as (link, ratio) pairs.</source>
      <translation>Укажите слагаемые цепи парами (звено, передаточное отношение).</translation>
    </message>
    <message>
      <source>This needs a Chain or a FormulaChain, not {what}.</source>
      <translation>Нужен объект Chain или FormulaChain, а не {what}.</translation>
    </message>
    <message>
      <source>{name}: Two chains have this name. Rename one.</source>
      <translation>{name}: это имя носят две цепи. Переименуйте одну.</translation>
    </message>
    <message>
      <source>{count} links are more than the {most} that one allocation takes. Allocate the machine in parts.</source>
      <translation>Звеньев: {count}, а за один раз допуски назначаются не более чем для {most}. Рассчитайте изделие по частям.</translation>
    </message>
    <message>
      <source>{name}: Its {field} in chain {chain} differs from that in another chain, but one name is one size. Make them equal, or rename one.</source>
      <translation>{name}: значение {field} в цепи {chain} не такое, как в другой цепи, но одно имя — это один размер. Уравняйте значения или переименуйте одно из звеньев.</translation>
    </message>
    <message>
      <source>curve form</source>
      <translation>вид кривой</translation>
    </message>
    <message>
      <source>parameter {name}</source>
      <translation>параметр {name}</translation>
    </message>
    <message>
      <source>This curve does not fall and flatten as the tolerance grows. Keep to: {rule}.</source>
      <translation>Кривая должна убывать и становиться более пологой с ростом допуска. Соблюдайте условие: {rule}.</translation>
    </message>
    <message>
      <source>The cost is the same at every tolerance, so no curve fits it.</source>
      <translation>Затраты одинаковы при всех допусках, поэтому кривую подобрать нельзя.</translation>
    </message>
    <message>
      <source>Give the tolerances and the costs as two lists.</source>
      <translation>Укажите допуски и затраты двумя списками.</translation>
    </message>
    <message>
      <source>tolerance</source>
      <translation>допуск</translation>
    </message>
    <message>
      <source>cost</source>
      <translation>затраты</translation>
    </message>
    <message>
      <source>There are {x} tolerances but {y} costs. Give one for each.</source>
      <translation>Допусков: {x}, а значений затрат: {y}. Укажите по одному значению на каждый допуск.</translation>
    </message>
    <message>
      <source>Too few points: {count} different tolerances. Give at least {least}.</source>
      <translation>Слишком мало точек. Различных допусков: {count}, а нужно не менее {least}.</translation>
    </message>
    <message>
      <source>A tolerance of {value:g} is not above 0.</source>
      <translation>Допуск {value:g} должен быть больше 0.</translation>
    </message>
    <message>
      <source>The cost rises from {low:g} at a tolerance of {tight:g} to {high:g} at {loose:g}. A wider tolerance cannot cost more: correct or remove one of the points.</source>
      <translation>Затраты растут с {low:g} при допуске {tight:g} до {high:g} при допуске {loose:g}. Более широкий допуск не может стоить дороже: исправьте или удалите одну из точек.</translation>
    </message>
    <message>
      <source>A process needs a cost curve, and a range of tolerances above 0.</source>
      <translation>Для способа обработки нужны кривая затрат и диапазон допусков больше 0.</translation>
    </message>
    <message>
      <source>Give at least one process.</source>
      <translation>Укажите хотя бы один способ обработки.</translation>
    </message>
    <message>
      <source>rate</source>
      <translation>ставка</translation>
    </message>
    <message>
      <source>time</source>
      <translation>время</translation>
    </message>
    <message>
      <source>Its rate and its time cannot be negative.</source>
      <translation>Ставка и время не могут быть отрицательными.</translation>
    </message>
    <message>
      <source>Give the grade that it reaches, from 1 to 18.</source>
      <translation>Укажите достигаемый квалитет, от 1 до 18.</translation>
    </message>
    <message>
      <source>A route needs at least one operation.</source>
      <translation>В маршруте должна быть хотя бы одна операция.</translation>
    </message>
    <message>
      <source>{later} reaches IT{grade}, no finer than {earlier} before it. List the operations from rough to fine.</source>
      <translation>Операция «{later}» даёт IT{grade} — не точнее предшествующей операции «{earlier}». Перечислите операции от черновых к чистовым.</translation>
    </message>
    <message>
      <source>Turning and grinding</source>
      <translation>Точение и шлифование</translation>
    </message>
    <message>
      <source>Rough turning</source>
      <translation>Черновое точение</translation>
    </message>
    <message>
      <source>Semi-finish turning</source>
      <translation>Получистовое точение</translation>
    </message>
    <message>
      <source>Finish turning</source>
      <translation>Чистовое точение</translation>
    </message>
    <message>
      <source>Rough grinding</source>
      <translation>Черновое шлифование</translation>
    </message>
    <message>
      <source>Finish grinding</source>
      <translation>Чистовое шлифование</translation>
    </message>
    <message>
      <source>Fine grinding</source>
      <translation>Тонкое шлифование</translation>
    </message>
    <message>
      <source>Milling and grinding</source>
      <translation>Фрезерование и шлифование</translation>
    </message>
    <message>
      <source>Rough milling</source>
      <translation>Черновое фрезерование</translation>
    </message>
    <message>
      <source>Semi-finish milling</source>
      <translation>Получистовое фрезерование</translation>
    </message>
    <message>
      <source>Finish milling</source>
      <translation>Чистовое фрезерование</translation>
    </message>
    <message>
      <source>Surface grinding</source>
      <translation>Плоское шлифование</translation>
    </message>
    <message>
      <source>Lapping</source>
      <translation>Доводка</translation>
    </message>
    <message>
      <source>Drilling and reaming</source>
      <translation>Сверление и развёртывание</translation>
    </message>
    <message>
      <source>Drilling</source>
      <translation>Сверление</translation>
    </message>
    <message>
      <source>Core drilling</source>
      <translation>Зенкерование</translation>
    </message>
    <message>
      <source>Rough reaming</source>
      <translation>Черновое развёртывание</translation>
    </message>
    <message>
      <source>Finish reaming</source>
      <translation>Чистовое развёртывание</translation>
    </message>
    <message>
      <source>Boring and honing</source>
      <translation>Растачивание и хонингование</translation>
    </message>
    <message>
      <source>Rough boring</source>
      <translation>Черновое растачивание</translation>
    </message>
    <message>
      <source>Finish boring</source>
      <translation>Чистовое растачивание</translation>
    </message>
    <message>
      <source>Fine boring</source>
      <translation>Тонкое растачивание</translation>
    </message>
    <message>
      <source>Honing</source>
      <translation>Хонингование</translation>
    </message>
    <message>
      <source>The {what} is {value}. Give a finite number.</source>
      <translation>Значение «{what}» равно {value}. Укажите конечное число.</translation>
    </message>
    <message>
      <source>The {what} {value} is unknown. Use one of: {choices}.</source>
      <translation>Неизвестное значение {value} ({what}). Допустимы: {choices}.</translation>
    </message>
    <message>
      <source>{name} is not a name. Give some text, such as A1.</source>
      <translation>{name} не годится как имя. Укажите текст, например A1.</translation>
    </message>
    <message>
      <source>There is no option {name}.</source>
      <translation>Параметра {name} не существует.</translation>
    </message>
    <message>
      <source>The seed must be a whole number, 0 or more.</source>
      <translation>Начальное число генератора должно быть целым, не меньше 0.</translation>
    </message>
    <message>
      <source>The formula is longer than {most} characters.</source>
      <translation>Формула слишком длинная. Наибольшее число символов: {most}.</translation>
    </message>
    <message>
      <source>The formula is nested more than {most} deep.</source>
      <translation>Глубина вложенности формулы больше {most}.</translation>
    </message>
    <message>
      <source>A power in the formula is above {most}.</source>
      <translation>Показатель степени в формуле больше {most}.</translation>
    </message>
    <message>
      <source>The formula names {name}, which is no link of the chain. Use the links, pi, and these functions: {functions}.</source>
      <translation>В формуле есть {name}, но такого звена в цепи нет. Используйте звенья, pi и эти функции: {functions}.</translation>
    </message>
    <message>
      <source>The formula ends too early. Complete it.</source>
      <translation>Формула обрывается. Допишите её.</translation>
    </message>
    <message>
      <source>The formula cannot have {text} at position {position}.</source>
      <translation>В формуле недопустимо {text} в позиции {position}.</translation>
    </message>
    <message>
      <source>seat</source>
      <translation>посадочное место</translation>
    </message>
    <message>
      <source>turning ring</source>
      <translation>вращающееся кольцо</translation>
    </message>
    <message>
      <source>load</source>
      <translation>нагрузка</translation>
    </message>
    <message>
      <source>bearing</source>
      <translation>подшипник</translation>
    </message>
    <message>
      <source>Write a shaft's class like k5, and a housing's in capitals, like H7.</source>
      <translation>Поле допуска вала пишите как k5, а корпуса — прописными буквами, как H7.</translation>
    </message>
    <message>
      <source>From the maker's catalogue</source>
      <translation>Из каталога изготовителя</translation>
    </message>
    <message>
      <source>The seat's class is as typed.</source>
      <translation>Поле допуска посадочного места взято как введено.</translation>
    </message>
    <message>
      <source>Customary seats for solid steel shafts and for housings, from makers' tables. The catalogue of your bearing's maker overrules them.</source>
      <translation>Обычные посадки для сплошных стальных валов и корпусов по таблицам изготовителей. Каталог изготовителя вашего подшипника имеет приоритет.</translation>
    </message>
    <message>
      <source>The ring has the deviations of ISO 492, Normal class; not for tapered rollers.</source>
      <translation>Отклонения кольца — по ISO 492, нормальный класс; не для конических роликоподшипников.</translation>
    </message>
    <message>
      <source>At {t:g} °C the seat is looser, and most rings have play, so they can creep. Ask the bearing's maker for a tighter class.</source>
      <translation>При {t:g} °C посадка слабее, и у большинства колец появляется зазор, так что они могут проворачиваться. Уточните у изготовителя подшипника более плотную посадку.</translation>
    </message>
    <message>
      <source>The ring turns under the load, so it must not creep</source>
      <translation>Кольцо вращается относительно нагрузки и не должно проворачиваться</translation>
    </message>
    <message>
      <source>The load changes direction</source>
      <translation>Нагрузка меняет направление</translation>
    </message>
    <message>
      <source>The ring stands still under the load</source>
      <translation>Кольцо неподвижно относительно нагрузки</translation>
    </message>
    <message>
      <source>The ring stands still, and must slide along</source>
      <translation>Кольцо неподвижно и должно скользить вдоль оси</translation>
    </message>
    <message>
      <source>The table of bearing seats has no row for this load at Ø{diameter:g} mm. Give the class from the catalogue of the bearing's maker.</source>
      <translation>В таблице посадок подшипников нет строки для такой нагрузки при Ø{diameter:g} мм. Укажите поле допуска из каталога изготовителя.</translation>
    </message>
    <message>
      <source>Medium series, the usual one</source>
      <translation>Средний ряд, обычный</translation>
    </message>
    <message>
      <source>Fine series</source>
      <translation>Точный ряд</translation>
    </message>
    <message>
      <source>Coarse series</source>
      <translation>Грубый ряд</translation>
    </message>
    <message>
      <source>thread</source>
      <translation>резьба</translation>
    </message>
    <message>
      <source>ISO 273 has no hole for M{thread:g} here. Use one of: {choices}.</source>
      <translation>Здесь нет отверстия по ISO 273 для M{thread:g}. Возможные значения: {choices}.</translation>
    </message>
    <message>
      <source>The bolt is taken as M{thread:g}.</source>
      <translation>Болт принят за M{thread:g}.</translation>
    </message>
    <message>
      <source>The modelled hole is narrower than that. If it is tapped, leave it.</source>
      <translation>Отверстие в модели уже. Если оно резьбовое, оставьте его.</translation>
    </message>
    <message>
      <source>The clearance holes of ISO 273.</source>
      <translation>Сквозные отверстия под крепёж по ISO 273.</translation>
    </message>
    <message>
      <source>No metric thread from M1 to M64 suits Ø{size:g} mm. Give it.</source>
      <translation>Ни одна метрическая резьба от M1 до M64 не подходит к Ø{size:g} мм. Укажите её.</translation>
    </message>
    <message>
      <source>No fit serves. The nearest is {fit}. {problem}</source>
      <translation>Ни одна посадка не подходит. Ближайшая — {fit}. {problem}</translation>
    </message>
    <message>
      <source>{name} is not a candidate. Use one of: {choices}.</source>
      <translation>{name} нет среди вариантов. Возможные значения: {choices}.</translation>
    </message>
    <message>
      <source>diameter</source>
      <translation>диаметр</translation>
    </message>
    <message>
      <source>nominal size</source>
      <translation>номинальный размер</translation>
    </message>
    <message>
      <source>The nominal size {nominal:g} is far from the modelled {modelled:g} mm. Change the model first.</source>
      <translation>Номинал {nominal:g} далёк от размера в модели, {modelled:g} мм. Сначала измените модель.</translation>
    </message>
    <message>
      <source>Give a fixed size as a Link with a tolerance.</source>
      <translation>Задайте фиксированный размер как Link с допуском.</translation>
    </message>
    <message>
      <source>Bore</source>
      <translation>Отверстие</translation>
    </message>
    <message>
      <source>Shaft</source>
      <translation>Вал</translation>
    </message>
    <message>
      <source>A press fit needs the length of its seat. Give it.</source>
      <translation>Для посадки с натягом нужна длина соединения. Укажите её.</translation>
    </message>
    <message>
      <source>A press fit needs the hub's outside diameter. Give it.</source>
      <translation>Для посадки с натягом нужен наружный диаметр ступицы. Укажите его.</translation>
    </message>
    <message>
      <source>hub's outside diameter</source>
      <translation>наружный диаметр ступицы</translation>
    </message>
    <message>
      <source>shaft's bore</source>
      <translation>отверстие вала</translation>
    </message>
    <message>
      <source>The hub's outside diameter must be larger than its bore.</source>
      <translation>Наружный диаметр ступицы должен быть больше её отверстия.</translation>
    </message>
    <message>
      <source>The shaft's bore must be from 0 to less than its diameter.</source>
      <translation>Отверстие вала должно быть не меньше 0 и меньше его диаметра.</translation>
    </message>
    <message>
      <source>friction coefficient</source>
      <translation>коэффициент трения</translation>
    </message>
    <message>
      <source>Give the friction coefficient as above 0 and up to 1.</source>
      <translation>Укажите коэффициент трения больше 0 и не больше 1.</translation>
    </message>
    <message>
      <source>roughness</source>
      <translation>шероховатость</translation>
    </message>
    <message>
      <source>Give the roughness as the Rz of shaft and hub, in µm.</source>
      <translation>Укажите шероховатость как Rz вала и ступицы, в мкм.</translation>
    </message>
    <message>
      <source>length</source>
      <translation>длина</translation>
    </message>
    <message>
      <source>A press fit needs the yield strength of both materials.</source>
      <translation>Для посадки с натягом нужен предел текучести обоих материалов.</translation>
    </message>
    <message>
      <source>interference</source>
      <translation>натяг</translation>
    </message>
    <message>
      <source>A press fit needs the modulus of both materials. Choose them.</source>
      <translation>Для посадки с натягом нужен модуль упругости обоих материалов. Выберите их.</translation>
    </message>
    <message>
      <source>Give the least clearance, the greatest, or both.</source>
      <translation>Укажите наименьший зазор, наибольший или оба.</translation>
    </message>
    <message>
      <source>A preferred fit</source>
      <translation>Предпочтительная посадка</translation>
    </message>
    <message>
      <source>ISO 286 fits that stay within the limits, the preferred ones first.</source>
      <translation>Посадки ISO 286, укладывающиеся в пределы; предпочтительные идут первыми.</translation>
    </message>
    <message>
      <source>With one limit, the fits that come nearest to it are shown. Check the other.</source>
      <translation>При одном пределе показаны ближайшие к нему посадки. Проверьте второй.</translation>
    </message>
    <message>
      <source>The limits are not checked at 20 °C, where the parts are assembled. Add 20 to the temperatures if they must hold there too.</source>
      <translation>Пределы не проверяются при 20 °C, когда детали собирают. Добавьте 20 к температурам, если они должны выполняться и там.</translation>
    </message>
    <message>
      <source>It can be {by:g} µm too tight.</source>
      <translation>Может быть туже на {by:g} мкм.</translation>
    </message>
    <message>
      <source>It can be {by:g} µm too loose.</source>
      <translation>Может быть свободнее на {by:g} мкм.</translation>
    </message>
    <message>
      <source>expansion coefficient</source>
      <translation>коэффициент расширения</translation>
    </message>
    <message>
      <source>Give the expansion coefficient per kelvin, such as 11.5e-6.</source>
      <translation>Укажите коэффициент линейного расширения в 1/К, например 11.5e-6.</translation>
    </message>
    <message>
      <source>Poisson's ratio</source>
      <translation>коэффициент Пуассона</translation>
    </message>
    <message>
      <source>Poisson's ratio must lie between 0 and 0.5.</source>
      <translation>Коэффициент Пуассона должен лежать между 0 и 0,5.</translation>
    </message>
    <message>
      <source>modulus of elasticity</source>
      <translation>модуль упругости</translation>
    </message>
    <message>
      <source>yield strength</source>
      <translation>предел текучести</translation>
    </message>
    <message>
      <source>The {what} must be above 0.</source>
      <translation>Величина «{what}» должна быть больше 0.</translation>
    </message>
    <message>
      <source>material</source>
      <translation>материал</translation>
    </message>
    <message>
      <source>{name} is fixed at {size}, which {fit} would change. Choose a fit that keeps it, or do not keep fixed sizes.</source>
      <translation>Размер {name} зафиксирован как {size}, а {fit} изменила бы его. Выберите посадку, которая его сохраняет, или не сохраняйте фиксированные размеры.</translation>
    </message>
    <message>
      <source>Very loose, for dirt and heat</source>
      <translation>Очень свободная, для грязи и нагрева</translation>
    </message>
    <message>
      <source>Loose, for coarse parts</source>
      <translation>Свободная, для грубых деталей</translation>
    </message>
    <message>
      <source>Runs with ample play</source>
      <translation>Вращение с большим зазором</translation>
    </message>
    <message>
      <source>Runs freely, also fast or warm</source>
      <translation>Свободное вращение, в том числе быстрое или с нагревом</translation>
    </message>
    <message>
      <source>Runs with little play</source>
      <translation>Вращение с малым зазором</translation>
    </message>
    <message>
      <source>Slides and turns without noticeable play</source>
      <translation>Скольжение и поворот без заметного люфта</translation>
    </message>
    <message>
      <source>Locates, and is pushed together by hand</source>
      <translation>Центрирует, собирается от руки</translation>
    </message>
    <message>
      <source>Mostly a little play; goes in with light taps</source>
      <translation>Чаще небольшой зазор; собирается лёгкими ударами</translation>
    </message>
    <message>
      <source>Centres well; goes in with a mallet</source>
      <translation>Хорошо центрирует; собирается киянкой</translation>
    </message>
    <message>
      <source>Mostly tight; needs a press</source>
      <translation>Чаще натяг; нужен пресс</translation>
    </message>
    <message>
      <source>Light press; torque needs a key</source>
      <translation>Легкопрессовая; для момента нужна шпонка</translation>
    </message>
    <message>
      <source>Medium press</source>
      <translation>Средняя прессовая</translation>
    </message>
    <message>
      <source>Heavy press, or shrunk on</source>
      <translation>Тяжёлая прессовая или с нагревом</translation>
    </message>
    <message>
      <source>The preferred fits of ISO 286-1, sorted by their customary use.</source>
      <translation>Предпочтительные посадки ISO 286-1 по их обычному назначению.</translation>
    </message>
    <message>
      <source>{text} is no fit. Write a pair such as H7/g6, or one of: {choices}.</source>
      <translation>{text} — не посадка. Запишите пару вида H7/g6 или одно из: {choices}.</translation>
    </message>
    <message>
      <source>Write the bore's class first, in capitals, and then the shaft's, such as H7/g6.</source>
      <translation>Сначала запишите поле допуска отверстия прописными буквами, затем вала, например H7/g6.</translation>
    </message>
    <message>
      <source>{text} names another size than the nominal {nominal:g} mm.</source>
      <translation>В {text} указан размер, отличный от номинала {nominal:g} мм.</translation>
    </message>
    <message>
      <source>As typed; a preferred fit of ISO 286-1.</source>
      <translation>Как введено; предпочтительная посадка ISO 286-1.</translation>
    </message>
    <message>
      <source>As typed; not among the preferred fits of ISO 286-1.</source>
      <translation>Как введено; не входит в предпочтительные посадки ISO 286-1.</translation>
    </message>
    <message>
      <source>The nearest to {fit}</source>
      <translation>Ближайшая к {fit}</translation>
    </message>
    <message>
      <source>It can jam at {t:g} °C.</source>
      <translation>Может заклинить при {t:g} °C.</translation>
    </message>
    <message>
      <source>It can be loose at {t:g} °C.</source>
      <translation>Может ослабнуть при {t:g} °C.</translation>
    </message>
    <message>
      <source>It always has play, so it is no transition fit.</source>
      <translation>В ней всегда есть зазор, значит, она не переходная.</translation>
    </message>
    <message>
      <source>It is always tight, so it is no transition fit.</source>
      <translation>В ней всегда есть натяг, значит, она не переходная.</translation>
    </message>
    <message>
      <source>A fixed size is too coarse for this use.</source>
      <translation>Фиксированный размер слишком груб для этого назначения.</translation>
    </message>
    <message>
      <source>torque</source>
      <translation>крутящий момент</translation>
    </message>
    <message>
      <source>force</source>
      <translation>сила</translation>
    </message>
    <message>
      <source>Give the torque or the axial force that it must carry.</source>
      <translation>Укажите крутящий момент или осевую силу, которые нужно передать.</translation>
    </message>
    <message>
      <source>safety factor</source>
      <translation>коэффициент запаса</translation>
    </message>
    <message>
      <source>The safety factor must be 1 or more.</source>
      <translation>Коэффициент запаса должен быть не меньше 1.</translation>
    </message>
    <message>
      <source>The hub can yield.</source>
      <translation>Возможна текучесть ступицы.</translation>
    </message>
    <message>
      <source>The shaft can yield.</source>
      <translation>Возможна текучесть вала.</translation>
    </message>
    <message>
      <source>The load needs a pressure of {needed:.1f} MPa, but {part} yields at {bearable:.1f} MPa. Lengthen the seat, or take a stronger or thicker part.</source>
      <translation>Для нагрузки нужно давление {needed:.1f} МПа, но {part} течёт при {bearable:.1f} МПа. Удлините соединение либо возьмите более прочную или толстую деталь.</translation>
    </message>
    <message>
      <source>the hub</source>
      <translation>ступица</translation>
    </message>
    <message>
      <source>the shaft</source>
      <translation>вал</translation>
    </message>
    <message>
      <source>It can slip.</source>
      <translation>Возможно проскальзывание.</translation>
    </message>
    <message>
      <source>Safety against slipping {slip:.2f}, against yielding {strength:.2f}</source>
      <translation>Запас по сцеплению {slip:.2f}, по текучести {strength:.2f}</translation>
    </message>
    <message>
      <source>Lamé's elastic rings, yielding by Tresca, and smoothing as in DIN 7190-1. Fatigue and centrifugal force are not counted.</source>
      <translation>Упругие кольца Ламе, текучесть по Треска, смятие неровностей по DIN 7190-1. Усталость и центробежная сила не учтены.</translation>
    </message>
    <message>
      <source>{torque:g} N·m and {force:g} N, times {safety:g}, need an interference of {least:.1f} µm; yielding begins at {most:.1f} µm.</source>
      <translation>Для {torque:g} Н·м и {force:g} Н с запасом {safety:g} нужен натяг {least:.1f} мкм; текучесть начинается при {most:.1f} мкм.</translation>
    </message>
    <message>
      <source>That is for a seat {length:g} mm long, a hub of Ø{outside:g} mm, a shaft bore of {bore:g} mm, friction {friction:g}, Rz {rz[0]:g} and {rz[1]:g} µm, and yield strengths of {shaft:g} MPa (shaft) and {hub:g} MPa (hub).</source>
      <translation>Это для соединения длиной {length:g} мм, ступицы Ø{outside:g} мм, отверстия вала {bore:g} мм, трения {friction:g}, Rz {rz[0]:g} и {rz[1]:g} мкм и пределов текучести {shaft:g} МПа (вал) и {hub:g} МПа (ступица).</translation>
    </message>
    <message>
      <source>{purpose} is no purpose of a fit. Give one such as 'sliding'.</source>
      <translation>{purpose} — не назначение посадки. Укажите, например, 'sliding'.</translation>
    </message>
    <message>
      <source>unit</source>
      <translation>единица измерения</translation>
    </message>
    <message>
      <source>Give the formula as text.</source>
      <translation>Укажите формулу текстом.</translation>
    </message>
    <message>
      <source>The formula does not use {name}. Use it, or remove the link.</source>
      <translation>В формуле не используется {name}. Включите это звено в формулу или удалите его.</translation>
    </message>
    <message>
      <source>The formula has no value at the nominal sizes. Correct it.</source>
      <translation>При номинальных размерах формула не имеет значения. Исправьте её.</translation>
    </message>
    <message>
      <source>{name}: Its function asks for {link}, which is no link of the chain.</source>
      <translation>{name}: её функция запрашивает {link}, а такого звена в цепи нет.</translation>
    </message>
    <message>
      <source>{name}: Its function gives {value}, not a number.</source>
      <translation>{name}: её функция возвращает {value}, а не число.</translation>
    </message>
    <message>
      <source>{name}: It is marked the same as {other}, which is in none of these chains. Name a link that is, or allocate that link's chain too.</source>
      <translation>{name}: звено отмечено как одинаковое с {other}, которого нет ни в одной из этих цепей. Укажите звено из этих цепей или назначьте допуски и в цепи того звена.</translation>
    </message>
    <message>
      <source>{name}: A fixed link, or one of nominal 0, is not allocated, and this one has no tolerance. Give it one.</source>
      <translation>{name}: заданному звену и звену с номиналом 0 допуск не назначается, а у этого звена допуска нет. Укажите его.</translation>
    </message>
    <message>
      <source>{name}: It is marked the same as {other}, but both are fixed with different tolerances. Make them equal, or remove the mark.</source>
      <translation>{name}: звено отмечено как одинаковое с {other}, но оба заданы с разными допусками. Уравняйте допуски или снимите отметку.</translation>
    </message>
    <message>
      <source>ISO 286 ends at 3150 mm. Give the deviations and mark the link as fixed.</source>
      <translation>ISO 286 действует до 3150 мм. Укажите отклонения и отметьте звено как заданное.</translation>
    </message>
    <message>
      <source>None of its allowed classes is a preferred one. Allow more letters or grades.</source>
      <translation>Среди разрешённых полей допусков нет предпочтительных. Разрешите больше основных отклонений или квалитетов.</translation>
    </message>
    <message>
      <source>These links must get the same class, but no class is allowed for them all. Give them a letter and a grade in common.</source>
      <translation>Эти звенья должны получить одно поле допуска, но ни одно поле не разрешено для всех сразу. Разрешите им общее основное отклонение и общий квалитет.</translation>
    </message>
    <message>
      <source>ISO 286 defines none of the allowed classes at {nominal:g} mm. Allow more letters or grades.</source>
      <translation>В ISO 286 для размера {nominal:g} мм нет ни одного из разрешённых полей допусков. Разрешите больше основных отклонений или квалитетов.</translation>
    </message>
    <message>
      <source>{names}: By its cost data, none of the allowed grades can be made. Allow coarser grades, or extend the cost data.</source>
      <translation>{names}: по данным о затратах ни один из разрешённых квалитетов недостижим. Разрешите более грубые квалитеты или дополните данные о затратах.</translation>
    </message>
    <message>
      <source>Give the datums, the frames and the sizes as three lists.</source>
      <translation>Задайте базы, рамки допусков и размеры тремя списками.</translation>
    </message>
    <message>
      <source>{part} has two datums {letter}. Rename one.</source>
      <translation>У детали {part} две базы {letter}. Переименуйте одну.</translation>
    </message>
    <message>
      <source>Two tolerances have one name. Make them equal, or rename one.</source>
      <translation>У двух допусков одно имя. Сделайте их одинаковыми или переименуйте один.</translation>
    </message>
    <message>
      <source>{name}: It depends on the size of {feature}, which has no tolerance. Give that size one.</source>
      <translation>{name}: зависит от размера элемента {feature}, у которого нет допуска. Задайте этому размеру допуск.</translation>
    </message>
    <message>
      <source>Its outline does not lie across its normal.</source>
      <translation>Контур не перпендикулярен нормали.</translation>
    </message>
    <message>
      <source>Give the two ends of its axis, and a diameter above 0.</source>
      <translation>Укажите два конца оси и диаметр больше 0.</translation>
    </message>
    <message>
      <source>{name}: A width lies between two opposed flat faces.</source>
      <translation>{name}: ширина лежит между двумя противоположными плоскими гранями.</translation>
    </message>
    <message>
      <source>Give each point or direction as three finite numbers.</source>
      <translation>Задайте каждую точку или направление тремя конечными числами.</translation>
    </message>
    <message>
      <source>A direction has no length. Give one that points somewhere.</source>
      <translation>У направления нулевая длина. Задайте ненулевое.</translation>
    </message>
    <message>
      <source>Position</source>
      <translation>Позиционный допуск</translation>
    </message>
    <message>
      <source>Concentricity</source>
      <translation>Концентричность</translation>
    </message>
    <message>
      <source>Coaxiality</source>
      <translation>Соосность</translation>
    </message>
    <message>
      <source>Symmetry</source>
      <translation>Симметричность</translation>
    </message>
    <message>
      <source>Profile of a surface</source>
      <translation>Форма заданной поверхности</translation>
    </message>
    <message>
      <source>Profile of a line</source>
      <translation>Форма заданного профиля</translation>
    </message>
    <message>
      <source>Parallelism</source>
      <translation>Параллельность</translation>
    </message>
    <message>
      <source>Perpendicularity</source>
      <translation>Перпендикулярность</translation>
    </message>
    <message>
      <source>Angularity</source>
      <translation>Наклон</translation>
    </message>
    <message>
      <source>Circular run-out</source>
      <translation>Биение</translation>
    </message>
    <message>
      <source>Total run-out</source>
      <translation>Полное биение</translation>
    </message>
    <message>
      <source>Flatness</source>
      <translation>Плоскостность</translation>
    </message>
    <message>
      <source>Straightness</source>
      <translation>Прямолинейность</translation>
    </message>
    <message>
      <source>Roundness</source>
      <translation>Круглость</translation>
    </message>
    <message>
      <source>Cylindricity</source>
      <translation>Цилиндричность</translation>
    </message>
    <message>
      <source>{text} is not a datum. Write it like A, B(M) or A-B.</source>
      <translation>{text} — не база. Запишите её как A, B(M) или A-B.</translation>
    </message>
    <message>
      <source>kind of frame</source>
      <translation>вид допуска</translation>
    </message>
    <message>
      <source>modifier</source>
      <translation>модификатор</translation>
    </message>
    <message>
      <source>The tolerance cannot be negative.</source>
      <translation>Допуск не может быть отрицательным.</translation>
    </message>
    <message>
      <source>A projected zone needs a length above 0.</source>
      <translation>Длина выступающего поля допуска должна быть больше 0.</translation>
    </message>
    <message>
      <source>A size needs a link.</source>
      <translation>Размеру нужно звено.</translation>
    </message>
    <message>
      <source>A size lies on one cylinder, or between two features.</source>
      <translation>Размер лежит на одном цилиндре или между двумя элементами.</translation>
    </message>
    <message>
      <source>{text} is not a datum letter. Use a letter such as A.</source>
      <translation>{text} — не обозначение базы. Используйте букву, например A.</translation>
    </message>
    <message>
      <source>Give at least one feature.</source>
      <translation>Укажите хотя бы один элемент.</translation>
    </message>
    <message>
      <source>Its features are on different parts. Pick those of one.</source>
      <translation>Элементы принадлежат разным деталям. Выберите элементы одной.</translation>
    </message>
    <message>
      <source>general tolerance class</source>
      <translation>класс общих допусков</translation>
    </message>
    <message>
      <source>{kind} bounds a surface, and takes neither M nor L.</source>
      <translation>Допуск «{kind}» ограничивает поверхность и не допускает ни M, ни L.</translation>
    </message>
    <message>
      <source>A plane has no size, so it takes neither M nor L. Pick a hole, a shaft, or both faces of a width.</source>
      <translation>У плоскости нет размера, поэтому ни M, ни L к ней не применимы. Выберите отверстие, вал или обе грани паза или выступа.</translation>
    </message>
    <message>
      <source>A tolerance of 0 can be made only with M or L. Give one above 0.</source>
      <translation>Нулевой допуск выполним только с M или L. Задайте значение больше 0.</translation>
    </message>
    <message>
      <source>Only the position or orientation of an axis can have a projected zone.</source>
      <translation>Выступающее поле бывает только у допуска позиции или ориентации оси.</translation>
    </message>
    <message>
      <source>{kind} needs a round feature. Pick a cylinder.</source>
      <translation>Для допуска «{kind}» нужен круглый элемент. Выберите цилиндр.</translation>
    </message>
    <message>
      <source>Flatness needs a flat face. For a cylinder, use straightness or cylindricity.</source>
      <translation>Для плоскостности нужна плоская грань. Для цилиндра используйте прямолинейность или цилиндричность.</translation>
    </message>
    <message>
      <source>Symmetry needs a middle. Pick both faces of a width, or a cylinder.</source>
      <translation>Для симметричности нужна середина. Выберите обе грани паза или выступа либо цилиндр.</translation>
    </message>
    <message>
      <source>{kind} is a tolerance of form, and takes no datum.</source>
      <translation>«{kind}» — допуск формы, база ему не нужна.</translation>
    </message>
    <message>
      <source>{kind} needs a datum.</source>
      <translation>Для допуска «{kind}» нужна база.</translation>
    </message>
    <message>
      <source>A frame has at most three datums.</source>
      <translation>В рамке может быть не более трёх баз.</translation>
    </message>
    <message>
      <source>{part} has no datum {letter}. Add it first.</source>
      <translation>У детали {part} нет базы {letter}. Сначала добавьте её.</translation>
    </message>
    <message>
      <source>Datum {letter} is named twice.</source>
      <translation>База {letter} указана дважды.</translation>
    </message>
    <message>
      <source>The datum of a run-out takes neither M nor L.</source>
      <translation>База биения не допускает ни M, ни L.</translation>
    </message>
    <message>
      <source>Datum {letter} is a plane, which has no size, so it takes neither M nor L.</source>
      <translation>База {letter} — плоскость, у которой нет размера, поэтому ни M, ни L к ней не применимы.</translation>
    </message>
    <message>
      <source>{feature} is not parallel to datum {datum} in the model.</source>
      <translation>В модели элемент {feature} не параллелен базе {datum}.</translation>
    </message>
    <message>
      <source>{feature} is not square to datum {datum} in the model.</source>
      <translation>В модели элемент {feature} не перпендикулярен базе {datum}.</translation>
    </message>
    <message>
      <source>{feature} is not in the middle of any of its datums.</source>
      <translation>Элемент {feature} не лежит посередине ни одной из своих баз.</translation>
    </message>
    <message>
      <source>It needs a datum axis. Name a cylinder among its datums.</source>
      <translation>Нужна базовая ось. Укажите среди баз цилиндр.</translation>
    </message>
    <message>
      <source>{feature} is not on the datum axis in the model.</source>
      <translation>В модели элемент {feature} не лежит на базовой оси.</translation>
    </message>
    <message>
      <source>Datum {letter} depends on {feature}, which this frame tolerances. Choose another datum.</source>
      <translation>База {letter} зависит от элемента {feature}, который нормирует эта рамка. Выберите другую базу.</translation>
    </message>
    <message>
      <source>A joint needs two planes or cylinders.</source>
      <translation>Для сопряжения нужны две плоскости или два цилиндра.</translation>
    </message>
    <message>
      <source>{joint}: Both features are on one part.</source>
      <translation>{joint}: оба элемента принадлежат одной детали.</translation>
    </message>
    <message>
      <source>contact</source>
      <translation>контакт</translation>
    </message>
    <message>
      <source>A seat needs a flat face, and another parallel to it.</source>
      <translation>Для опоры нужны плоская грань и параллельный ей элемент.</translation>
    </message>
    <message>
      <source>play</source>
      <translation>зазор</translation>
    </message>
    <message>
      <source>A fit needs a hole, and then the pin in it.</source>
      <translation>Для посадки нужны отверстие и затем штифт в нём.</translation>
    </message>
    <message>
      <source>The pin is not in the hole.</source>
      <translation>Штифт не находится в отверстии.</translation>
    </message>
    <message>
      <source>Give the direction of the push, across the axis.</source>
      <translation>Укажите направление прижима поперёк оси.</translation>
    </message>
    <message>
      <source>Give the datums, frames and sizes as a Drawing.</source>
      <translation>Задайте базы, рамки допусков и размеры как Drawing.</translation>
    </message>
    <message>
      <source>along one direction it moves nothing on the loop; 3D counts its tilt</source>
      <translation>вдоль одного направления он ничего не смещает в цепи; его наклон учитывается в 3D</translation>
    </message>
    <message>
      <source>{name}: bonus, shift and float</source>
      <translation>{name}: добавка, смещение базы и плавание</translation>
    </message>
    <message>
      <source>{name} does not start at a datum of {frame}, so its own tolerance counts too.</source>
      <translation>Звено {name} начинается не от базы рамки {frame}, поэтому учитывается и его собственный допуск.</translation>
    </message>
    <message>
      <source>Nothing ties {first} to the datums of {frame}; that is taken as exact.</source>
      <translation>Элемент {first} ничем не связан с базами рамки {frame}; это расстояние принято точным.</translation>
    </message>
    <message>
      <source>{name} bonus</source>
      <translation>{name}, добавка</translation>
    </message>
    <message>
      <source>{name} shift at {datum}</source>
      <translation>{name}, смещение базы {datum}</translation>
    </message>
    <message>
      <source>The gap lies beyond {feature}. If that tilts within its tolerance, the gap may vary {times:.2g} times as much as one direction shows. Check it in 3D.</source>
      <translation>Зазор лежит за пределами элемента {feature}. Если тот наклонится в пределах допуска, зазор может меняться в {times:.2g} раза сильнее, чем видно вдоль одного направления. Проверьте его в 3D.</translation>
    </message>
    <message>
      <source>{one} and {other} always assemble ({kind}), with {spare:.4g} mm to spare.</source>
      <translation>{one} и {other} всегда собираются ({kind}) с запасом {spare:.4g} мм.</translation>
    </message>
    <message>
      <source>{one} and {other} do not always assemble ({kind}): the holes would have to be at least {hole:.6g} mm, or {spare:.4g} mm better placed.</source>
      <translation>{one} и {other} собираются не всегда ({kind}): отверстия должны быть не меньше {hole:.6g} мм или расположены точнее на {spare:.4g} мм.</translation>
    </message>
    <message>
      <source>fixed fasteners</source>
      <translation>крепёж закреплён в одной детали</translation>
    </message>
    <message>
      <source>floating fasteners</source>
      <translation>зазоры в обеих деталях</translation>
    </message>
    <message>
      <source>Taken at the modelled size: {names}.</source>
      <translation>Приняты с размером из модели: {names}.</translation>
    </message>
    <message>
      <source>Profile</source>
      <translation>Профиль</translation>
    </message>
    <message>
      <source>Run-out</source>
      <translation>Биение</translation>
    </message>
    <message>
      <source>Orientation</source>
      <translation>Ориентация</translation>
    </message>
    <message>
      <source>Bonus</source>
      <translation>Добавка</translation>
    </message>
    <message>
      <source>Datum shift</source>
      <translation>Смещение базы</translation>
    </message>
    <message>
      <source>Fastener float</source>
      <translation>Плавание крепежа</translation>
    </message>
    <message>
      <source>Play</source>
      <translation>Люфт</translation>
    </message>
    <message>
      <source>Size</source>
      <translation>Размер</translation>
    </message>
    <message>
      <source>it refines the form, and moves nothing</source>
      <translation>он уточняет форму и ничего не смещает</translation>
    </message>
    <message>
      <source>it or its datum is neither flat nor cylindrical</source>
      <translation>его элемент или база — не плоскость и не цилиндр</translation>
    </message>
    <message>
      <source>{name} ({frame}) is not counted: {reason}.</source>
      <translation>Допуск {name} ({frame}) не учтён: {reason}.</translation>
    </message>
    <message>
      <source>Give a gap, a Drawing, and a list of joints.</source>
      <translation>Задайте зазор, Drawing и список сопряжений.</translation>
    </message>
    <message>
      <source>These links are on no face of one part, so they tilt nothing: {names}.</source>
      <translation>Эти звенья не лежат на гранях одной детали и поэтому ничего не наклоняют: {names}.</translation>
    </message>
    <message>
      <source>{feature} is located from different datums by {first} and {other}. It follows {first}, and {other} only narrows the worst case.</source>
      <translation>Положение элемента {feature} задают от разных баз {first} и {other}. Он следует за {first}, а {other} лишь сужает худший случай.</translation>
    </message>
    <message>
      <source>A gap in 3D lies between planes, axes or widths.</source>
      <translation>Зазор в 3D лежит между плоскостями, осями или серединами пазов.</translation>
    </message>
    <message>
      <source>These two are on one axis. Give the direction to measure in.</source>
      <translation>Эти два элемента соосны. Укажите направление измерения.</translation>
    </message>
    <message>
      <source>A clearance lies between two parallel cylinders.</source>
      <translation>Радиальный зазор лежит между двумя параллельными цилиндрами.</translation>
    </message>
    <message>
      <source>{name} is not counted: other tolerances already locate both its ends.</source>
      <translation>Звено {name} не учтено: оба его конца уже заданы другими допусками.</translation>
    </message>
    <message>
      <source>it bounds nothing on the way</source>
      <translation>он ничего не ограничивает на пути цепи</translation>
    </message>
    <message>
      <source>These diameters have no tolerance, and are taken as modelled: {names}.</source>
      <translation>У этих диаметров нет допуска, и они приняты как в модели: {names}.</translation>
    </message>
    <message>
      <source>{names} meet on more seats than they need, and lie evenly among them.</source>
      <translation>{names} соприкасаются по большему числу опор, чем нужно, и лежат на них усреднённо.</translation>
    </message>
    <message>
      <source>On {part}, no frame or link fully ties {names} to {first}; what is missing is taken as perfect.</source>
      <translation>На детали {part} ни рамка, ни звено не связывают полностью {names} с {first}; недостающее принято идеальным.</translation>
    </message>
    <message>
      <source>No joints lead from {one} to {other}. Add a joint, or a hold.</source>
      <translation>От {one} к {other} не ведут никакие сопряжения. Добавьте сопряжение или скрепите детали.</translation>
    </message>
    <message>
      <source>{part} is free to turn on {other}, about {way}, and that changes the gap.</source>
      <translation>Деталь {part} может свободно поворачиваться на {other} вокруг {way}, и это меняет зазор.</translation>
    </message>
    <message>
      <source>{part} is free to slide on {other}, along {way}, and that changes the gap.</source>
      <translation>Деталь {part} может свободно скользить по {other} вдоль {way}, и это меняет зазор.</translation>
    </message>
    <message>
      <source>Add a joint that stops it, or hold the two together.</source>
      <translation>Добавьте сопряжение, которое этому мешает, или скрепите эти детали.</translation>
    </message>
    <message>
      <source>It has {parts} parts and {joints} joints; 3D takes at most {most_parts} and {most_joints}. Remove some joints, or mark a sub-assembly as bought.</source>
      <translation>Деталей: {parts}, сопряжений: {joints}; в 3D допускается не более {most_parts} и {most_joints}. Удалите часть сопряжений или отметьте узел как покупной.</translation>
    </message>
    <message>
      <source>The 3D model could not be solved. Check its joints.</source>
      <translation>Не удалось решить 3D-модель. Проверьте её сопряжения.</translation>
    </message>
    <message>
      <source>No parts within their tolerances fit together. Check the joints and sizes.</source>
      <translation>Никакие детали в пределах допусков не собираются. Проверьте сопряжения и размеры.</translation>
    </message>
    <message>
      <source>A feature is free to tilt or shift without limit.</source>
      <translation>Элемент может неограниченно наклоняться или смещаться.</translation>
    </message>
    <message>
      <source>An angle has no ISO class. Give its deviations.</source>
      <translation>Для угла нет полей допусков ISO. Укажите отклонения.</translation>
    </message>
    <message>
      <source>angle</source>
      <translation>угол</translation>
    </message>
    <message>
      <source>kind</source>
      <translation>вид размера</translation>
    </message>
    <message>
      <source>distribution</source>
      <translation>закон распределения</translation>
    </message>
    <message>
      <source>It is marked the same as itself. Name another link.</source>
      <translation>Звено отмечено как одинаковое с самим собой. Укажите другое звено.</translation>
    </message>
    <message>
      <source>Its cost must be a route, or a function of the tolerance.</source>
      <translation>Затраты задаются маршрутом или функцией допуска.</translation>
    </message>
    <message>
      <source>{name}: It has no tolerance yet. Give it a class or deviations, or allocate.</source>
      <translation>{name}: допуска ещё нет. Укажите поле допуска или отклонения либо нажмите «Назначить».</translation>
    </message>
    <message>
      <source>The nominal size is {nominal:g}. Give it as a positive number, and the direction as the ratio.</source>
      <translation>Номинальный размер равен {nominal:g}. Укажите его положительным числом, а направление — передаточным отношением.</translation>
    </message>
    <message>
      <source>Only one deviation is given. Give both, even if one is 0.</source>
      <translation>Указано только одно отклонение. Укажите оба, даже если одно равно 0.</translation>
    </message>
    <message>
      <source>upper deviation</source>
      <translation>верхнее отклонение</translation>
    </message>
    <message>
      <source>lower deviation</source>
      <translation>нижнее отклонение</translation>
    </message>
    <message>
      <source>The upper deviation {upper:g} is below the lower deviation {lower:g}. Swap them.</source>
      <translation>Верхнее отклонение {upper:g} меньше нижнего {lower:g}. Поменяйте их местами.</translation>
    </message>
    <message>
      <source>The deviations {upper:g}/{lower:g} are not those of {nominal:g} {fit}. Give the class or the deviations, not both.</source>
      <translation>Отклонения {upper:g}/{lower:g} не соответствуют {nominal:g} {fit}. Укажите либо поле допуска, либо отклонения.</translation>
    </message>
    <message>
      <source>The grades are {grades}. Give the finest and the coarsest between IT01 and IT18, such as (6, 16).</source>
      <translation>Указаны квалитеты {grades}. Укажите самый точный и самый грубый в диапазоне от IT01 до IT18, например (6, 16).</translation>
    </message>
    <message>
      <source>No grade is allowed: the finest, IT{finest}, is coarser than IT{coarsest}. Swap them.</source>
      <translation>Не разрешён ни один квалитет: самый точный, IT{finest}, грубее IT{coarsest}. Поменяйте их местами.</translation>
    </message>
    <message>
      <source>No letter is allowed. List at least one, such as h.</source>
      <translation>Не разрешено ни одно основное отклонение. Укажите хотя бы одно, например h.</translation>
    </message>
    <message>
      <source>Give the narrowest and the widest tolerance, both above 0.</source>
      <translation>Укажите наименьший и наибольший допуски, оба больше 0.</translation>
    </message>
    <message>
      <source>Cp must lie between 0.05 and 100.</source>
      <translation>Cp должен быть в диапазоне от 0.05 до 100.</translation>
    </message>
    <message>
      <source>mean shift</source>
      <translation>смещение среднего</translation>
    </message>
    <message>
      <source>Give the mean shift as a share of half the tolerance, from -1 to 1.</source>
      <translation>Укажите смещение среднего в долях половины допуска, от -1 до 1.</translation>
    </message>
    <message>
      <source>measured size</source>
      <translation>измеренный размер</translation>
    </message>
    <message>
      <source>A measured distribution needs at least two different sizes.</source>
      <translation>Для распределения по измерениям нужны хотя бы два разных размера.</translation>
    </message>
    <message>
      <source>The measured sizes lie far from its zone. Give whole sizes of this link, not deviations.</source>
      <translation>Измеренные размеры лежат далеко от поля допуска. Укажите сами размеры звена, а не отклонения.</translation>
    </message>
    <message>
      <source>{text} holds two classes. Write the one of this size: {one} or {other}.</source>
      <translation>В {text} два поля допуска. Напишите поле этого размера: {one} или {other}.</translation>
    </message>
    <message>
      <source>In {text}, the first number could be a size or a deviation. Write both deviations with a slash, like +0.2/-0.1.</source>
      <translation>В записи {text} первое число может быть и размером, и отклонением. Запишите оба отклонения через косую черту, например +0.2/-0.1.</translation>
    </message>
    <message>
      <source>As limit sizes, {text} lies far from the size {size}. Correct the size, or write deviations with their signs, like +0.2/+0.1.</source>
      <translation>Как предельные размеры {text} далеки от размера {size}. Исправьте размер или напишите отклонения со знаками, например +0.2/+0.1.</translation>
    </message>
    <message>
      <source>{text} could hold sizes or deviations. Write the size and both deviations with their signs, like 20 +0.2/-0.1.</source>
      <translation>{text} может означать и размеры, и отклонения. Напишите размер и оба отклонения со знаками, например 20 +0.2/-0.1.</translation>
    </message>
    <message>
      <source>inches</source>
      <translation>дюймах</translation>
    </message>
    <message>
      <source>{text} is not an angle. Write one like 30.25 or 30°15'.</source>
      <translation>{text} — не угол. Напишите, например, 30.25 или 30°15'.</translation>
    </message>
    <message>
      <source>{text} is not a length. Write one like 0.2 or 0.01 in.</source>
      <translation>{text} — не длина. Примеры записи: 0.2 или 0.01 in.</translation>
    </message>
    <message>
      <source>{text} is a length, but this is an angle. Write it like 0.5° or 0°30'.</source>
      <translation>{text} — длина, а нужен угол. Напишите, например, 0.5° или 0°30'.</translation>
    </message>
    <message>
      <source>{text} is an angle, but this is a length. Write it like 0.2 or 0.01 in.</source>
      <translation>{text} — угол, а нужна длина. Напишите, например, 0.2 или 0.01 in.</translation>
    </message>
    <message>
      <source>{text} does not give a least and a greatest size. Write both, like 20.1/19.9.</source>
      <translation>{text} не задаёт наименьший и наибольший размеры. Напишите оба, например 20.1/19.9.</translation>
    </message>
    <message>
      <source>{text} is a reference or basic size, which has no tolerance of its own. Give the deviations that follow for it, like ±0.1.</source>
      <translation>{text} — справочный или теоретически точный размер без собственного допуска. Задайте вытекающие отклонения, например ±0.1.</translation>
    </message>
    <message>
      <source>{text} is for a thread, which ISO 286 does not cover. Give the deviations of the size, like 0/-0.2.</source>
      <translation>{text} относится к резьбе, которой нет в ISO 286. Задайте отклонения размера, например 0/-0.2.</translation>
    </message>
    <message>
      <source>{text} is a tolerance of form or position. Give that of the size, like ±0.1.</source>
      <translation>{text} — допуск формы или расположения. Задайте допуск размера, например ±0.1.</translation>
    </message>
    <message>
      <source>{text} is not the tolerance of an angle. Write one like ±0.5°, ±0°30' or +1°/-30'.</source>
      <translation>{text} — не допуск угла. Напишите, например, ±0.5°, ±0°30' или +1°/-30'.</translation>
    </message>
    <message>
      <source>{text} is not a tolerance. Write one like h7, ±0.1, +0.2/-0.1, 2768-m or 492-d25.</source>
      <translation>{text} — не допуск. Примеры записи: h7, ±0.1, +0.2/-0.1, 2768-m или 492-d25.</translation>
    </message>
    <message>
      <source>The model has {size} here, not {typed}. Change the size in the model.</source>
      <translation>В модели здесь {size}, а не {typed}. Измените размер в модели.</translation>
    </message>
    <message>
      <source>In {text} the mark could stand for decimals or for thousands. Write the number without grouping, and all decimals one way.</source>
      <translation>В записи {text} разделитель может отделять и дробную часть, и тысячи. Запишите число без разделителей разрядов, а все дроби — единообразно.</translation>
    </message>
    <message>
      <source>A percentage needs a sign and a size other than 0. Write {text} like 20 ±1%.</source>
      <translation>Для процентов нужны знак и ненулевой размер. Напишите {text} как 20 ±1%.</translation>
    </message>
    <message>
      <source>{name}: Its cost function gives no number at a tolerance of {width:g} mm ({error}). Mend the function, or narrow the allowed grades.</source>
      <translation>{name}: функция затрат не даёт числа при допуске {width:g} мм ({error}). Исправьте функцию или сузьте диапазон квалитетов.</translation>
    </message>
    <message>
      <source>In {names} the faces lie the other way round than on the finished part.</source>
      <translation>Торцы расположены в порядке, обратном готовой детали: {names}.</translation>
    </message>
    <message>
      <source>In {names} the faces can cross within their tolerances.</source>
      <translation>В {names} грани могут пересечься в пределах допусков.</translation>
    </message>
    <message>
      <source>If they are the walls of a groove, it is closed there. Leave less stock, or let a later cut make them.</source>
      <translation>Если это стенки канавки, она там закрыта. Оставьте меньший припуск или получите их на более позднем переходе.</translation>
    </message>
    <message>
      <source>The later {finishing} is coarser than {roughing}. Make it at least as fine.</source>
      <translation>Более поздний {finishing} грубее, чем {roughing}. Сделайте его не менее точным.</translation>
    </message>
    <message>
      <source>blank {size}</source>
      <translation>размер заготовки {size}</translation>
    </message>
    <message>
      <source>{size} after {cut}</source>
      <translation>{size} после: {cut}</translation>
    </message>
    <message>
      <source>The time limit must be above 0.</source>
      <translation>Ограничение времени должно быть больше 0.</translation>
    </message>
    <message>
      <source>Give cancel as a function that returns true to stop.</source>
      <translation>Задайте cancel как функцию, которая возвращает истину для остановки.</translation>
    </message>
    <message>
      <source>Cancelled before the sizes were found.</source>
      <translation>Отменено до того, как размеры были найдены.</translation>
    </message>
    <message>
      <source>The time ran out before the sizes were found. Raise the time limit.</source>
      <translation>Время истекло до того, как размеры были найдены. Увеличьте ограничение.</translation>
    </message>
    <message>
      <source>No sizes of {names} were found that keep {what}.</source>
      <translation>Не найдены размеры ({names}), при которых выдерживается {what}.</translation>
    </message>
    <message>
      <source>Size {size} allows {allowed:.4g} mm, but the route gives {width:.4g} mm, through {names}.</source>
      <translation>Допуск размера {size} — {allowed:.4g} мм, а маршрут даёт {width:.4g} мм; в цепь входят: {names}.</translation>
    </message>
    <message>
      <source>Cut these surfaces more closely, or widen the size on the drawing.</source>
      <translation>Обработайте эти поверхности точнее или расширьте допуск на чертеже.</translation>
    </message>
    <message>
      <source>Make {names} to IT{grade} or finer.</source>
      <translation>Выполните по IT{grade} или точнее: {names}.</translation>
    </message>
    <message>
      <source>That leaves {name} a tolerance of {width:g} mm, with any set-up error.</source>
      <translation>Для {name} остаётся допуск {width:g} мм, включая погрешность установки.</translation>
    </message>
    <message>
      <source>Measuring {cut} from {datum} would leave that cut alone in the chain.</source>
      <translation>Если выполнять {cut} от базы {datum}, в цепи останется только этот переход.</translation>
    </message>
    <message>
      <source>rounding step</source>
      <translation>шаг округления</translation>
    </message>
    <message>
      <source>The rounding step must lie between 0 and 100 mm.</source>
      <translation>Шаг округления должен быть от 0 до 100 мм.</translation>
    </message>
    <message>
      <source>ending</source>
      <translation>окончание размера</translation>
    </message>
    <message>
      <source>Give the endings as fractions of a millimetre, like 0 and 0.5.</source>
      <translation>Укажите окончания размеров в долях миллиметра, например 0 и 0.5.</translation>
    </message>
    <message>
      <source>The system is singular: {names} follow from each other, so a size is left undetermined. Replace one of them.</source>
      <translation>Система вырождена: {names} следуют друг из друга, поэтому один размер остаётся неопределённым. Замените один из них.</translation>
    </message>
    <message>
      <source>No grades were found that hold the drawing.</source>
      <translation>Не найдены квалитеты, обеспечивающие размеры чертежа.</translation>
    </message>
    <message>
      <source>Give linear chains with limits, and name one of their links for each.</source>
      <translation>Задайте линейные цепи с пределами и назовите по одному звену для каждой.</translation>
    </message>
    <message>
      <source>No chain has a link {name}.</source>
      <translation>Ни в одной цепи нет звена {name}.</translation>
    </message>
    <message>
      <source>{name}: Its nominal would be {size:g}. Check its ratio and the limits.</source>
      <translation>{name}: номинал получился бы {size:g}. Проверьте передаточное отношение и пределы.</translation>
    </message>
    <message>
      <source>{name}: No nominals make it hold. Its tolerances are too wide.</source>
      <translation>{name}: требование не выполняется ни при каких номиналах. Допуски слишком широки.</translation>
    </message>
    <message>
      <source>Give as many equations as sizes, as a square table of numbers.</source>
      <translation>Укажите столько же уравнений, сколько размеров, в виде квадратной таблицы чисел.</translation>
    </message>
    <message>
      <source>position</source>
      <translation>положение</translation>
    </message>
    <message>
      <source>side</source>
      <translation>сторона</translation>
    </message>
    <message>
      <source>A diameter must be above 0.</source>
      <translation>Диаметр должен быть больше 0.</translation>
    </message>
    <message>
      <source>A keyway, and only a keyway, names its cylinder.</source>
      <translation>Цилиндр указывается для шпоночного паза, и только для него.</translation>
    </message>
    <message>
      <source>A keyway's depth must be above 0.</source>
      <translation>Глубина шпоночного паза должна быть больше 0.</translation>
    </message>
    <message>
      <source>The cut of {surface}</source>
      <translation>Переход для поверхности {surface}</translation>
    </message>
    <message>
      <source>Give its grade, from 1 to 18, or its tolerance.</source>
      <translation>Укажите квалитет, от 1 до 18, или допуск.</translation>
    </message>
    <message>
      <source>Give the operation's name as text.</source>
      <translation>Укажите название операции текстом.</translation>
    </message>
    <message>
      <source>stock</source>
      <translation>припуск</translation>
    </message>
    <message>
      <source>set-up error</source>
      <translation>погрешность установки</translation>
    </message>
    <message>
      <source>The {what} cannot be negative.</source>
      <translation>Значение «{what}» не может быть отрицательным.</translation>
    </message>
    <message>
      <source>The layer on {surface}</source>
      <translation>Слой на {surface}</translation>
    </message>
    <message>
      <source>thickness</source>
      <translation>толщина</translation>
    </message>
    <message>
      <source>Give its least and then its most thickness, both above 0.</source>
      <translation>Задайте наименьшую, затем наибольшую толщину, обе больше 0.</translation>
    </message>
    <message>
      <source>A case depth needs a tolerance above 0.</source>
      <translation>Для глубины упрочнённого слоя нужен допуск больше 0.</translation>
    </message>
    <message>
      <source>method</source>
      <translation>метод</translation>
    </message>
    <message>
      <source>A plan takes at most {most} cuts.</source>
      <translation>Наибольшее число переходов в техпроцессе: {most}.</translation>
    </message>
    <message>
      <source>plating {number} ({surface})</source>
      <translation>покрытие {number} ({surface})</translation>
    </message>
    <message>
      <source>hardening {number} ({surface})</source>
      <translation>упрочнение {number} ({surface})</translation>
    </message>
    <message>
      <source>cut {number} ({surface})</source>
      <translation>переход {number} ({surface})</translation>
    </message>
    <message>
      <source>Give a list of {kind}.</source>
      <translation>Укажите список объектов {kind}.</translation>
    </message>
    <message>
      <source>This needs a Plan.</source>
      <translation>Нужен объект Plan.</translation>
    </message>
    <message>
      <source>The drawing leaves no room to round {names} to whole micrometres.</source>
      <translation>Чертёж не позволяет округлить {names} до целых микрометров.</translation>
    </message>
    <message>
      <source>The stocks leave no bore for {name}. Let the first cut make the hole.</source>
      <translation>При таких припусках не остаётся отверстия для {name}. Получите отверстие первым переходом.</translation>
    </message>
    <message>
      <source>Later cuts can go through {step}. Plate thicker, or cut more closely and with less stock.</source>
      <translation>Последующие переходы могут срезать {step} насквозь. Увеличьте толщину или обрабатывайте точнее и с меньшим припуском.</translation>
    </message>
    <message>
      <source>The cuts leave no tolerance for {what}. Cut more closely, or widen its limits.</source>
      <translation>Переходы не оставляют допуска на {what}. Обрабатывайте точнее или расширьте пределы.</translation>
    </message>
    <message>
      <source>eccentricity {number} in {stock}</source>
      <translation>эксцентриситет {number}, {stock}</translation>
    </message>
    <message>
      <source>drawing</source>
      <translation>чертеже</translation>
    </message>
    <message>
      <source>Keyway {name} cannot be on the blank. Let a cut make it.</source>
      <translation>Шпоночного паза {name} не может быть на заготовке. Получите его на переходе.</translation>
    </message>
    <message>
      <source>blank</source>
      <translation>заготовке</translation>
    </message>
    <message>
      <source>Surface {name} is neither on the blank nor cut. Add a blank size or a cut for it.</source>
      <translation>Поверхности {name} нет на заготовке, и она не обрабатывается. Добавьте для неё размер заготовки или переход.</translation>
    </message>
    <message>
      <source>what is left of {step}</source>
      <translation>остаток слоя: {step}</translation>
    </message>
    <message>
      <source>the case depth of {step}</source>
      <translation>глубина слоя: {step}</translation>
    </message>
    <message>
      <source>the stock of {cut}</source>
      <translation>припуск на {cut}</translation>
    </message>
    <message>
      <source>In {step}, the surface does not exist yet. Put it on the blank, or move this step after its first cut.</source>
      <translation>{step}: поверхности ещё нет. Добавьте её в заготовку или перенесите этот шаг после её первой обработки.</translation>
    </message>
    <message>
      <source>Two surfaces are called {name}. Rename one.</source>
      <translation>Две поверхности названы {name}. Переименуйте одну.</translation>
    </message>
    <message>
      <source>Keyway {name} must lie in a cylinder, and not cut it through. Correct its cylinder or its depth.</source>
      <translation>Шпоночный паз {name} должен лежать в цилиндре и не прорезать его насквозь. Исправьте цилиндр или глубину.</translation>
    </message>
    <message>
      <source>The plan has no drawing size. Add its surfaces and their sizes.</source>
      <translation>В техпроцессе нет чертёжных размеров. Добавьте поверхности и их размеры.</translation>
    </message>
    <message>
      <source>The plan has no surface {name}. Add it, or correct the name.</source>
      <translation>В техпроцессе нет поверхности {name}. Добавьте её или исправьте имя.</translation>
    </message>
    <message>
      <source>Size {size}: a keyway's size or depth joins a keyway and a cylinder.</source>
      <translation>Размер {size}: размер или глубина паза связывает паз и цилиндр.</translation>
    </message>
    <message>
      <source>Size {size}: a length joins two faces, and a diameter names one cylinder.</source>
      <translation>Размер {size}: длина связывает два торца, а диаметр относится к одному цилиндру.</translation>
    </message>
    <message>
      <source>On the {where}, surface {name} has two sizes: {size} follows from the others. Remove one.</source>
      <translation>На {where} у поверхности {name} два размера: {size} следует из остальных. Удалите один.</translation>
    </message>
    <message>
      <source>On the {where}, surface {name} has no size that ties it to the others. Add one.</source>
      <translation>На {where} поверхность {name} не связана размером с остальными. Добавьте размер.</translation>
    </message>
    <message>
      <source>In {cut}, only a keyway is measured as a depth.</source>
      <translation>{cut}: как глубина измеряется только шпоночный паз.</translation>
    </message>
    <message>
      <source>In {cut}, a diameter is measured from the axis. Leave out its datum.</source>
      <translation>{cut}: диаметр измеряется от оси. Не указывайте базу.</translation>
    </message>
    <message>
      <source>In {cut}, a keyway's datum must be a cylinder. Name one.</source>
      <translation>{cut}: базой шпоночного паза должен быть цилиндр. Укажите его.</translation>
    </message>
    <message>
      <source>In {cut}, the datum must be a face. Name one.</source>
      <translation>{cut}: базой должен быть торец. Укажите его.</translation>
    </message>
    <message>
      <source>Put it on the blank, or measure from one of: {names}.</source>
      <translation>Задайте её на заготовке или выберите одну из баз: {names}.</translation>
    </message>
    <message>
      <source>Move this cut after {other}, or measure from one of: {names}.</source>
      <translation>Сначала выполните {other} или выберите одну из баз: {names}.</translation>
    </message>
    <message>
      <source>In {cut}, the datum {datum} does not exist yet.</source>
      <translation>{cut}: базы {datum} ещё не существует.</translation>
    </message>
    <message>
      <source>Give one right side for each equation.</source>
      <translation>Укажите по одной правой части для каждого уравнения.</translation>
    </message>
    <message>
      <source>equation {number}</source>
      <translation>уравнение {number}</translation>
    </message>
    <message>
      <source>size</source>
      <translation>размер</translation>
    </message>
    <message>
      <source>{link} is fixed, shared or has copies. Adjust another link.</source>
      <translation>Звено {link} задано, входит в несколько цепей или имеет копии. Выберите другой компенсатор.</translation>
    </message>
    <message>
      <source>{name}: It does not hold this way.</source>
      <translation>{name}: этим способом точность не обеспечивается.</translation>
    </message>
    <message>
      <source>{link} is a frame, or is tied to one. Adjust a plain link.</source>
      <translation>{link} — рамка допуска или связано с ней. Регулируйте обычное звено.</translation>
    </message>
    <message>
      <source>Only a linear chain can be closed at assembly.</source>
      <translation>Достигать точности при сборке можно только в линейной цепи.</translation>
    </message>
    <message>
      <source>Closing it at assembly needs a minimum and a maximum with room between.</source>
      <translation>Для достижения точности при сборке нужны минимум и максимум с интервалом между ними.</translation>
    </message>
    <message>
      <source>Name one of its links to adjust, or mark one as the compensator.</source>
      <translation>Укажите регулируемое звено или отметьте одно из звеньев как компенсатор.</translation>
    </message>
    <message>
      <source>{name} would have to be {size:.4g} mm. Make room for it to be thicker.</source>
      <translation>Размер {name} пришлось бы сделать равным {size:.4g} мм. Предусмотрите место, чтобы увеличить его толщину.</translation>
    </message>
    <message>
      <source>allowance</source>
      <translation>припуск</translation>
    </message>
    <message>
      <source>accuracy</source>
      <translation>точность</translation>
    </message>
    <message>
      <source>The stock and the accuracy of fitting cannot be negative.</source>
      <translation>Припуск на пригонку и её точность не могут быть отрицательными.</translation>
    </message>
    <message>
      <source>Fitting is less accurate than the closing tolerance. Fit more closely.</source>
      <translation>Погрешность пригонки больше допуска замыкающего звена. Повысьте точность пригонки.</translation>
    </message>
    <message>
      <source>deviation</source>
      <translation>отклонение</translation>
    </message>
    <message>
      <source>Give each sorted link the same number of rising group bounds.</source>
      <translation>Укажите для каждого сортируемого звена одинаковое число границ групп, по возрастанию.</translation>
    </message>
    <message>
      <source>The groups of {name} do not cover its tolerance. Sort it again.</source>
      <translation>Группы звена {name} не охватывают его допуск. Выполните сортировку заново.</translation>
    </message>
    <message>
      <source>Every link is fixed or bought. Name those to be sorted.</source>
      <translation>Все звенья заданы или покупные. Назовите те, которые нужно сортировать.</translation>
    </message>
    <message>
      <source>No number of groups makes it hold. Groups match only if the increasing and the decreasing tolerances have equal sums, and the middle lies between the limits.</source>
      <translation>Точность не обеспечивается ни при каком числе групп. Группы согласуются, только если суммы допусков увеличивающих и уменьшающих звеньев равны, а середина поля лежит между пределами.</translation>
    </message>
    <message>
      <source>Bought parts are sorted only if you ask: {names}.</source>
      <translation>Покупные детали сортируются только по вашему указанию: {names}.</translation>
    </message>
    <message>
      <source>Give from 1 to {most} groups.</source>
      <translation>Укажите число групп от 1 до {most}.</translation>
    </message>
    <message>
      <source>The groups would be under a micrometre wide. Use fewer.</source>
      <translation>Группы получились бы уже микрометра. Уменьшите их число.</translation>
    </message>
    <message>
      <source>It has no link {name} to sort.</source>
      <translation>В цепи нет звена {name} для сортировки.</translation>
    </message>
    <message>
      <source>A shim set needs at least one size, and a tolerance of 0 or more.</source>
      <translation>Для набора прокладок нужны хотя бы один размер и допуск не меньше 0.</translation>
    </message>
    <message>
      <source>That takes more than {most} shims. Use a wider step, or fitting.</source>
      <translation>Потребуется больше {most} прокладок. Увеличьте шаг или примените пригонку.</translation>
    </message>
    <message>
      <source>The shims' own tolerance leaves too small a step. Make them closer.</source>
      <translation>Допуск самих прокладок оставляет слишком малую ступень. Ужесточите его.</translation>
    </message>
    <message>
      <source>Give a least size, a greater one, and a tolerance above 0.</source>
      <translation>Укажите наименьший размер, наибольший размер и допуск больше 0.</translation>
    </message>
    <message>
      <source>minimum</source>
      <translation>минимум</translation>
    </message>
    <message>
      <source>maximum</source>
      <translation>максимум</translation>
    </message>
    <message>
      <source>The minimum {minimum:g} is above the maximum {maximum:g}. Swap the limits.</source>
      <translation>Минимум {minimum:g} больше максимума {maximum:g}. Поменяйте пределы местами.</translation>
    </message>
    <message>
      <source>It has both a Cpk and a ppm target. Give one.</source>
      <translation>Указаны сразу и Cpk, и доля брака в ppm. Оставьте что-то одно.</translation>
    </message>
    <message>
      <source>The ppm target must lie between 0.0001 and 500000.</source>
      <translation>Допустимая доля брака должна быть от 0.0001 до 500000 ppm.</translation>
    </message>
    <message>
      <source>risk factor t</source>
      <translation>коэффициент риска t</translation>
    </message>
    <message>
      <source>The risk factor t must be above 0. The usual value is 3.</source>
      <translation>Коэффициент риска t должен быть больше 0. Обычно он равен 3.</translation>
    </message>
    <message>
      <source>temperature</source>
      <translation>температура</translation>
    </message>
    <message>
      <source>Give the temperatures in °C, between -273 and 3000.</source>
      <translation>Укажите температуры в °C, от -273 до 3000.</translation>
    </message>
    <message>
      <source>its process ended without an answer</source>
      <translation>его процесс завершился без ответа</translation>
    </message>
    <message>
      <source>The exact solver, HiGHS, failed: {cause}.</source>
      <translation>Сбой точного решателя HiGHS: {cause}.</translation>
    </message>
    <message>
      <source>{fit} is not a class. Write one like h7 or H7.</source>
      <translation>{fit} — не поле допуска. Примеры записи: h7 или H7.</translation>
    </message>
    <message>
      <source>{fit} in Cyrillic could be a fit of the old OST system. Give its deviations, or write the ISO class in Latin letters.</source>
      <translation>{fit} кириллицей может быть посадкой старой системы ОСТ. Задайте отклонения или напишите поле ISO латиницей.</translation>
    </message>
    <message>
      <source>The Cyrillic {letter} in {fit} does not stand for one Latin letter. Write the class in Latin letters, like h7 or H7.</source>
      <translation>Кириллическая {letter} в {fit} не соответствует одной латинской букве. Напишите поле допуска латиницей, например h7 или H7.</translation>
    </message>
    <message>
      <source>ISO 2768-{grade} has no value for {size:g} mm: the standard covers 0.5 to 4000 mm, class f up to 2000 mm and class v over 3 mm. Give the deviations.</source>
      <translation>В ISO 2768-{grade} нет значения для {size:g} мм: стандарт охватывает размеры от 0.5 до 4000 мм, класс f — до 2000 мм, класс v — свыше 3 мм. Укажите отклонения.</translation>
    </message>
    <message>
      <source>ISO 286 covers sizes over 0 up to 3150 mm, so {size:g} mm has no class. Give the deviations.</source>
      <translation>ISO 286 охватывает размеры свыше 0 до 3150 мм, поэтому для {size:g} мм полей допусков нет. Укажите отклонения.</translation>
    </message>
    <message>
      <source>ISO 286 defines {what} only over {over:g} up to {to:g} mm, not at {size:g} mm. Choose another class.</source>
      <translation>ISO 286 устанавливает {what} только для размеров свыше {over:g} до {to:g} мм, но не для {size:g} мм. Выберите другое поле допуска.</translation>
    </message>
    <message>
      <source>ISO 286 has no grade IT{grade}. Use IT01 to IT18.</source>
      <translation>В ISO 286 нет квалитета IT{grade}. Допустимы IT01–IT18.</translation>
    </message>
    <message>
      <source>ISO 286 has no letter {letter}. Use {letters}, or their capitals for holes.</source>
      <translation>В ISO 286 нет основного отклонения {letter}. Допустимы {letters}, а для отверстий — те же буквы прописными.</translation>
    </message>
    <message>
      <source>ISO 286 defines K above IT8 only up to 3 mm. Choose another class.</source>
      <translation>ISO 286 устанавливает K в квалитетах грубее IT8 только до 3 мм. Выберите другое поле допуска.</translation>
    </message>
    <message>
      <source>ISO 286 defines the holes K to ZC over 3 up to 500 mm only from IT3. Choose a coarser grade.</source>
      <translation>Для размеров свыше 3 до 500 мм ISO 286 устанавливает отверстия от K до ZC только начиная с IT3. Выберите более грубый квалитет.</translation>
    </message>
    <message>
      <source>ISO 286 does not use {what} for sizes up to 1 mm. Choose another class.</source>
      <translation>В ISO 286 {what} не применяется для размеров до 1 мм. Выберите другое поле допуска.</translation>
    </message>
    <message>
      <source>ISO 286 defines {letter} only in grades IT{finest} to IT{coarsest}. Choose another class.</source>
      <translation>ISO 286 устанавливает {letter} только в квалитетах от IT{finest} до IT{coarsest}. Выберите другое поле допуска.</translation>
    </message>
    <message>
      <source>The ISO 492 table has no ring of Ø{diameter:g} mm: it covers {least:g} to {most:g} mm. Give the maker's deviations as a link.</source>
      <translation>В таблице ISO 492 нет кольца Ø{diameter:g} мм: она охватывает размеры от {least:g} до {most:g} мм. Задайте отклонения изготовителя как звено.</translation>
    </message>
    <message>
      <source>ISO 492 has no ring width for a bore of {bore:g} mm: it covers 0.6 to 2000 mm, and matched sets over 2.5 up to 400 mm. Give the maker's deviations.</source>
      <translation>В ISO 492 нет допуска ширины кольца для отверстия {bore:g} мм: стандарт охватывает от 0.6 до 2000 мм, а для комплектных подшипников — свыше 2.5 до 400 мм. Укажите отклонения по данным изготовителя.</translation>
    </message>
    <message>
      <source>{name}: In 3D it needs a gap or an angle that is picked on the model.</source>
      <translation>{name}: для 3D нужен зазор или угол, выбранный на модели.</translation>
    </message>
    <message>
      <source>{name}: Its joints put the gap at {gap} mm, but its links add up to {total} mm. Find the links again.</source>
      <translation>{name}: по сопряжениям зазор равен {gap} мм, а сумма звеньев — {total} мм. Найдите звенья заново.</translation>
    </message>
    <message>
      <source>{chain}: {name} is basic, and a formula takes its frames as they are. Fix {frames} to allocate it with the chains that share {name}.</source>
      <translation>{chain}: размер {name} теоретически точный, а формула берёт его рамки как есть. Зафиксируйте {frames}, чтобы назначить допуски вместе с цепями, в которые входит {name}.</translation>
    </message>
    <message>
      <source>{joint}: It cannot be {mode}. Use one of: {choices}.</source>
      <translation>{joint}: режим {mode} невозможен. Возможные значения: {choices}.</translation>
    </message>
    <message>
      <source>{part} is made from {original}, whose datums, frames and sizes it does not get. Give it its own, or use a link to the original.</source>
      <translation>Деталь {part} получена из {original}, но не наследует её базы, рамки и размеры. Задайте ей свои или используйте ссылку на оригинал.</translation>
    </message>
    <message>
      <source>{name} is {own}, and counts so, but the part's size {size} says {drawn}. Edit that size to make them agree.</source>
      <translation>Звено {name} равно {own} и учитывается так, но размер детали {size} указывает {drawn}. Измените этот размер, чтобы они совпали.</translation>
    </message>
    <message>
      <source>{one} and {other} count as one axis, though their sizes leave play. Add the fastener's float as a link, or find the links again.</source>
      <translation>{one} и {other} считаются соосными, хотя их размеры допускают зазор. Добавьте плавание крепежа как звено или найдите звенья заново.</translation>
    </message>
    <message>
      <source>Frames on its features ({frames}) count only as the width of the basic links {links}. Nothing tilts.</source>
      <translation>Рамки на её элементах ({frames}) учтены только как допуск теоретически точных звеньев {links}. Наклонов нет.</translation>
    </message>
    <message>
      <source>Frames on its features ({frames}) are not counted, for no link is basic.</source>
      <translation>Рамки на её элементах ({frames}) не учтены, так как нет теоретически точных звеньев.</translation>
    </message>
    <message>
      <source>{name}: A measured chain can vary only links that each have a parameter of their own, not one that is computed. Add that parameter instead.</source>
      <translation>{name}: в цепи, измеряемой на модели, можно варьировать только звенья с собственным, не вычисляемым параметром. Добавьте вместо звена такой параметр.</translation>
    </message>
    <message>
      <source>{name}: {parameter} is locked or holds only whole numbers, so it cannot be varied within a tolerance. Make it an editable Length or Float property.</source>
      <translation>{name}: параметр {parameter} заблокирован или хранит только целые числа, поэтому его нельзя изменять в пределах допуска. Сделайте его редактируемым свойством типа Length или Float.</translation>
    </message>
    <message>
      <source>Cancelled. The model is as it was.</source>
      <translation>Отменено. Модель не изменилась.</translation>
    </message>
    <message>
      <source>{name}: Changing it does not move the closing value on the model. Tie the parts together with expressions or joints, or remove the link.</source>
      <translation>{name}: изменение звена не влияет на замыкающее звено в модели. Свяжите детали выражениями или сопряжениями либо удалите звено.</translation>
    </message>
    <message>
      <source>This FreeCAD does not rebuild the model as it was saved, so its sizes cannot be varied. Recompute the model and mend it, or use a formula.</source>
      <translation>Эта версия FreeCAD перестраивает модель не такой, какой она сохранена, поэтому её размеры нельзя варьировать. Пересчитайте и исправьте модель или задайте формулу.</translation>
    </message>
    <message>
      <source>A rival loop's {names} have no tolerance yet, and count as exact.</source>
      <translation>В конкурирующем контуре у {names} ещё нет допуска: они считаются точными.</translation>
    </message>
    <message>
      <source>It varies less than its links add up to, because other joints, or the gap's own contact, take up some of {names}. Check the joints, and the chain along one direction.</source>
      <translation>Разброс меньше суммы звеньев, потому что другие сопряжения или контакт самого зазора поглощают часть {names}. Проверьте сопряжения и цепь вдоль одного направления.</translation>
    </message>
    <message>
      <source>It is measured across the chain's direction. Pick faces along the chain, or give its ratio.</source>
      <translation>Размер измерен поперёк направления цепи. Укажите грани вдоль цепи или задайте передаточное отношение.</translation>
    </message>
    <message>
      <source>The links add up to {total} {unit}, but the modelled gap is {gap} {unit}. A link of {missing} {unit} is missing, or one is wrong.</source>
      <translation>Сумма звеньев равна {total} {unit}, а зазор в модели — {gap} {unit}. Не хватает звена размером {missing} {unit}, или одно из звеньев неверно.</translation>
    </message>
    <message>
      <source>The sizes add up, but the loop does not pass through {names}. Add the missing links, or set the directions yourself.</source>
      <translation>Сумма размеров сходится, но контур не проходит через {names}. Добавьте недостающие звенья или задайте направления вручную.</translation>
    </message>
    <message>
      <source>The model does not tell the direction of {names}. Set it, or pick the gap.</source>
      <translation>По модели нельзя определить направление для {names}. Задайте его или укажите зазор.</translation>
    </message>
    <message>
      <source>{name} hole</source>
      <translation>{name}, отверстие</translation>
    </message>
    <message>
      <source>{name} pin</source>
      <translation>{name}, штифт</translation>
    </message>
    <message>
      <source>{name}: broken</source>
      <translation>{name}: ошибка</translation>
    </message>
    <message>
      <source>{name}: stale</source>
      <translation>{name}: устарело</translation>
    </message>
    <message>
      <source>{size} pushed shut</source>
      <translation>зазор {size} выбран</translation>
    </message>
    <message>
      <source>It has no links yet.</source>
      <translation>Звеньев ещё нет.</translation>
    </message>
    <message>
      <source>No tolerance yet for {names}. Type one, or allocate.</source>
      <translation>Ещё нет допуска: {names}. Введите его или нажмите «Назначить».</translation>
    </message>
    <message>
      <source>It has not been checked on the model as it is now. Press Verify.</source>
      <translation>Цепь не проверена на текущей модели. Нажмите «Проверить».</translation>
    </message>
    <message>
      <source>In 3D.</source>
      <translation>В 3D.</translation>
    </message>
    <message>
      <source>The gap is pushed open.</source>
      <translation>Зазор раздвинут.</translation>
    </message>
    <message>
      <source>The gap is pushed open: the other play is pushed shut.</source>
      <translation>Зазор раздвинут: остальная игра выбрана.</translation>
    </message>
    <message>
      <source>The gap is pushed shut.</source>
      <translation>Зазор сжат.</translation>
    </message>
    <message>
      <source>Modelled play is pushed shut.</source>
      <translation>Зазоры, имеющиеся в модели, считаются выбранными.</translation>
    </message>
    <message>
      <source>{dimension} no longer shows {name} as it is. Apply again.</source>
      <translation>Размер {dimension} больше не соответствует звену {name}. Примените допуски заново.</translation>
    </message>
    <message>
      <source>It shows another feature now, and is no longer bound. Check its tolerance.</source>
      <translation>Теперь он показывает другой элемент и больше не привязан. Проверьте его допуск.</translation>
    </message>
    <message>
      <source>It shows another size now. Update the drawing, or bind another dimension.</source>
      <translation>Теперь он показывает другой размер. Обновите чертёж или привяжите другой размер.</translation>
    </message>
    <message>
      <source>It is bound to {name}, whose tolerance differs.</source>
      <translation>Он привязан к {name}, у которого другой допуск.</translation>
    </message>
    <message>
      <source>It is in {file}. Allow changes to other files.</source>
      <translation>Он находится в {file}. Разрешите изменять другие файлы.</translation>
    </message>
    <message>
      <source>It also shows a link with another tolerance. Bind it to one of them.</source>
      <translation>Он показывает и звено с другим допуском. Привяжите его к одному из них.</translation>
    </message>
    <message>
      <source>It has no value: its view is not computed, or its edges are lost.</source>
      <translation>У него нет значения: вид не вычислен или его рёбра потеряны.</translation>
    </message>
    <message>
      <source>Its value agrees, but it may show another size. Bind it if it shows this one.</source>
      <translation>Значение совпадает, но он может показывать другой размер. Привяжите его, если он показывает этот.</translation>
    </message>
    <message>
      <source>No view shows both of its ends for certain. Add a view or a section that does.</source>
      <translation>Ни один вид наверняка не показывает оба его конца. Добавьте такой вид или разрез.</translation>
    </message>
    <message>
      <source>This needs a dimension of a TechDraw page.</source>
      <translation>Нужен размер с листа TechDraw.</translation>
    </message>
    <message>
      <source>{dimension} is not a plain length or diameter. Choose another.</source>
      <translation>{dimension} — не простой линейный размер и не диаметр. Выберите другой.</translation>
    </message>
    <message>
      <source>{dimension} shows {shown:g}, not {nominal:g}. Choose another.</source>
      <translation>{dimension} показывает {shown:g}, а не {nominal:g}. Выберите другой размер.</translation>
    </message>
    <message>
      <source>{dimension} gives {name} one tolerance, but it is a set of shims. Remove that tolerance, and list the set with the table of fits.</source>
      <translation>{dimension} задаёт для {name} один допуск, но это набор прокладок. Удалите этот допуск и приведите набор в таблице посадок.</translation>
    </message>
    <message>
      <source>It shows no length or diameter. Dimension the diameter instead.</source>
      <translation>Он не показывает ни длину, ни диаметр. Проставьте диаметр.</translation>
    </message>
    <message>
      <source>It is theoretically exact, and so takes no tolerance.</source>
      <translation>Он теоретически точный и потому не имеет допуска.</translation>
    </message>
    <message>
      <source>Its text, {text}, was typed in place of its value. Correct it by hand.</source>
      <translation>Его текст, {text}, введён вместо значения. Исправьте его вручную.</translation>
    </message>
    <message>
      <source>It is for reference, and so takes no tolerance.</source>
      <translation>Он справочный и потому не имеет допуска.</translation>
    </message>
    <message>
      <source>It names a thread.</source>
      <translation>Он обозначает резьбу.</translation>
    </message>
    <message>
      <source>{dimension} shows no tolerance. Give it one first.</source>
      <translation>У размера {dimension} нет допуска. Сначала укажите его.</translation>
    </message>
    <message>
      <source>It shows two different tolerances. Remove one.</source>
      <translation>На нём два разных допуска. Уберите один.</translation>
    </message>
    <message>
      <source>The unit system of {file} is not one that tolerances can be printed in. Choose millimetres or decimal inches.</source>
      <translation>В системе единиц файла {file} нельзя напечатать допуски. Выберите миллиметры или десятичные дюймы.</translation>
    </message>
    <message>
      <source>Its text says {typed}, but its value is in {unit}. Correct the text.</source>
      <translation>В его тексте стоит {typed}, а значение дано в {unit}. Исправьте текст.</translation>
    </message>
    <message>
      <source>It is not clear what in its text, {text}, is the tolerance. Put that right after the value, or remove it.</source>
      <translation>Неясно, что в его тексте, {text}, является допуском. Поставьте допуск сразу после значения или уберите его.</translation>
    </message>
    <message>
      <source>FreeCAD prints this size in {own}, not in {unit}, so no deviations fit beside it. Give {file} the unit system “{system}”, and apply again.</source>
      <translation>FreeCAD выводит этот размер в других единицах ({own}, а не {unit}), поэтому отклонения рядом с ним поставить нельзя. Выберите для {file} систему единиц «{system}» и примените снова.</translation>
    </message>
    <message>
      <source>Its deviations were written in {unit}, but the drawing's units have changed. Apply again, or change the units back.</source>
      <translation>Его отклонения записаны в {unit}, но единицы чертежа изменились. Примените снова или верните единицы.</translation>
    </message>
    <message>
      <source>It was bound to {dimension} in a file that cannot be told for certain. Open that drawing and bind it again.</source>
      <translation>Оно было привязано к {dimension} в файле, который нельзя определить наверняка. Откройте тот чертёж и привяжите снова.</translation>
    </message>
    <message>
      <source>It is bound to {dimension} in {file}, which is not open. Open it and apply again.</source>
      <translation>Оно привязано к {dimension} в файле {file}, который не открыт. Откройте его и примените снова.</translation>
    </message>
    <message>
      <source>an unsaved file</source>
      <translation>несохранённый файл</translation>
    </message>
    <message>
      <source>The tolerance that DimChain last wrote here, and its unit</source>
      <translation>Допуск, который DimChain записал сюда последним, и его единица</translation>
    </message>
    <message>
      <source>{file}: the units have changed, so the deviations of {dimensions} are wrong. Apply again, or change the units back.</source>
      <translation>{file}: единицы изменились, поэтому отклонения у {dimensions} неверны. Примените снова или верните единицы.</translation>
    </message>
    <message>
      <source>{name} follows {main}. Change that chain instead.</source>
      <translation>{name} следует за {main}. Изменяйте ту цепь.</translation>
    </message>
    <message>
      <source>{name}, rival {number}</source>
      <translation>{name}, конкурент {number}</translation>
    </message>
    <message>
      <source>Another chain has this name. Choose another.</source>
      <translation>Это имя занято другой цепью. Выберите другое.</translation>
    </message>
    <message>
      <source>The closing value is either picked on the model or a formula, not both.</source>
      <translation>Замыкающее звено либо указывается на модели, либо задаётся формулой, но не одновременно.</translation>
    </message>
    <message>
      <source>A chain keeps its unit. Make a new chain.</source>
      <translation>Единицу измерения цепи изменить нельзя. Создайте новую цепь.</translation>
    </message>
    <message>
      <source>It is closed at assembly, which 3D does not model.</source>
      <translation>Цепь замыкается при сборке, а в 3D это не моделируется.</translation>
    </message>
    <message>
      <source>measure</source>
      <translation>мера</translation>
    </message>
    <message>
      <source>Bind dimension</source>
      <translation>Привязать размер</translation>
    </message>
    <message>
      <source>This needs a TechDraw view that shows its part.</source>
      <translation>Нужен вид TechDraw, на котором показана его деталь.</translation>
    </message>
    <message>
      <source>Its drawing is in {file}. Allow changes to other files.</source>
      <translation>Его чертёж находится в {file}. Разрешите изменять другие файлы.</translation>
    </message>
    <message>
      <source>Add dimension</source>
      <translation>Добавить размер</translation>
    </message>
    <message>
      <source>No one dimension shows this size. Select the one to take.</source>
      <translation>Не удаётся однозначно найти этот размер на чертеже. Выберите нужный.</translation>
    </message>
    <message>
      <source>Take tolerance</source>
      <translation>Взять допуск</translation>
    </message>
    <message>
      <source>The bearing's ring</source>
      <translation>Кольцо подшипника</translation>
    </message>
    <message>
      <source>{part} stays modelled at Ø{modelled} and gets {deviations}: the limits of Ø{size}. Make it to the drawing, not to the model.</source>
      <translation>Деталь {part} остаётся в модели с Ø{modelled} и получает {deviations}: пределы размера Ø{size}. Изготовляйте её по чертежу, а не по модели.</translation>
    </message>
    <message>
      <source>Choose fit</source>
      <translation>Выбрать посадку</translation>
    </message>
    <message>
      <source>{part} is the bearing, so the seat is the other part. Choose the other seat.</source>
      <translation>{part} — это подшипник, значит, посадочное место на другой детали. Выберите другое место.</translation>
    </message>
    <message>
      <source>No mate is modelled there, so the chain gets it as a typed size.</source>
      <translation>Сопряжённой детали в модели нет, поэтому в цепь она войдёт как введённый размер.</translation>
    </message>
    <message>
      <source>A fit is drawn in: shaft Ø{shaft}, bore Ø{hole}. The classes add to it.</source>
      <translation>Посадка заложена в модель: вал Ø{shaft}, отверстие Ø{hole}. Поля допусков добавляются к ней.</translation>
    </message>
    <message>
      <source>A fit is drawn in: shaft Ø{shaft}, bore Ø{hole}. One nominal replaces it.</source>
      <translation>Посадка заложена в модель: вал Ø{shaft}, отверстие Ø{hole}. Её заменяет общий номинал.</translation>
    </message>
    <message>
      <source>{name} is kept at {size}.</source>
      <translation>Размер {name} сохранён: {size}.</translation>
    </message>
    <message>
      <source>{part} is bought: check that it comes in this class.</source>
      <translation>Деталь {part} покупная: проверьте, выпускается ли она с таким полем допуска.</translation>
    </message>
    <message>
      <source>Fit</source>
      <translation>Посадка</translation>
    </message>
    <message>
      <source>It carries {torque:.0f} N·m or {force:.0f} N, at {least:.1f} to {most:.1f} MPa. Pressing takes up to {pressing:.0f} N.</source>
      <translation>Передаёт {torque:.0f} Н·м или {force:.0f} Н при давлении от {least:.1f} до {most:.1f} МПа. Усилие запрессовки — до {pressing:.0f} Н.</translation>
    </message>
    <message>
      <source>To shrink it on, heat the hub to {t} °C.</source>
      <translation>Для горячей посадки нагрейте ступицу до {t} °C.</translation>
    </message>
    <message>
      <source>That can weaken it: cool the shaft too.</source>
      <translation>Это может снизить её прочность: охладите также вал.</translation>
    </message>
    <message>
      <source>{file} is loaded only in part. Open that file.</source>
      <translation>Файл {file} загружен частично. Откройте его.</translation>
    </message>
    <message>
      <source>{part} is not a solid part. Pick a face of one.</source>
      <translation>{part} не твёрдое тело. Выберите грань детали.</translation>
    </message>
    <message>
      <source>{step} is an earlier step of its body. Pick the finished part.</source>
      <translation>{step} — промежуточный шаг тела. Выберите готовую деталь.</translation>
    </message>
    <message>
      <source>{element} is neither a face nor the rim of a cylinder. Pick a face.</source>
      <translation>{element} — не грань и не кромка цилиндра. Выберите грань.</translation>
    </message>
    <message>
      <source>{part} already has a datum {letter}. Choose another letter.</source>
      <translation>У детали {part} уже есть база {letter}. Выберите другую букву.</translation>
    </message>
    <message>
      <source>Frame</source>
      <translation>Рамка допуска</translation>
    </message>
    <message>
      <source>That part is in another file. Add a new one there.</source>
      <translation>Эта деталь находится в другом файле. Добавьте новое обозначение там.</translation>
    </message>
    <message>
      <source>{name}: Only a hole, a shaft or both faces of a width take a size tolerance.</source>
      <translation>{name}: допуск размера бывает только у отверстия, вала или двух граней паза или выступа.</translation>
    </message>
    <message>
      <source>{name}: A link, frame or size has this name. Choose another.</source>
      <translation>{name}: так уже называется звено, рамка или размер. Выберите другое имя.</translation>
    </message>
    <message>
      <source>Datum {letter} is used by {frames}. Change or remove those first.</source>
      <translation>База {letter} используется в {frames}. Сначала измените или удалите их.</translation>
    </message>
    <message>
      <source>Datums and frames</source>
      <translation>Базы и рамки допусков</translation>
    </message>
    <message>
      <source>Both picks are on {part}. Pick two parts.</source>
      <translation>Оба элемента лежат на {part}. Выберите две детали.</translation>
    </message>
    <message>
      <source>{one} held to {other}</source>
      <translation>{one} скреплена с {other}</translation>
    </message>
    <message>
      <source>{one} not held to {other}</source>
      <translation>{one} не скреплена с {other}</translation>
    </message>
    <message>
      <source>{part} has several solids. Pick a face of one.</source>
      <translation>В {part} несколько тел. Выберите грань одного из них.</translation>
    </message>
    <message>
      <source>The document already has {names}. Rename them in the table, or import into a new document.</source>
      <translation>В документе уже есть {names}. Измените имена в таблице или импортируйте её в новый документ.</translation>
    </message>
    <message>
      <source>Import table</source>
      <translation>Импорт таблицы</translation>
    </message>
    <message>
      <source>The table has no links.</source>
      <translation>В таблице нет звеньев.</translation>
    </message>
    <message>
      <source>The link has no direction. Give + or - in a Direction column.</source>
      <translation>У звена нет направления. Укажите + или - в столбце «Направление».</translation>
    </message>
    <message>
      <source>Paste links</source>
      <translation>Вставить звенья</translation>
    </message>
    <message>
      <source>{part} has changed. Recompute the model.</source>
      <translation>Деталь {part} изменилась. Пересчитайте модель.</translation>
    </message>
    <message>
      <source>Export table</source>
      <translation>Экспорт таблицы</translation>
    </message>
    <message>
      <source>Find joints</source>
      <translation>Найти сопряжения</translation>
    </message>
    <message>
      <source>Add joint</source>
      <translation>Добавить сопряжение</translation>
    </message>
    <message>
      <source>mode</source>
      <translation>режим</translation>
    </message>
    <message>
      <source>Edit joint</source>
      <translation>Изменить сопряжение</translation>
    </message>
    <message>
      <source>Only a gap, a distance or an angle that is picked can be in 3D.</source>
      <translation>В 3D можно считать только зазор, расстояние или угол, выбранные на модели.</translation>
    </message>
    <message>
      <source>This size is already in the chain as {other}.</source>
      <translation>Этот размер уже входит в цепь как {other}.</translation>
    </message>
    <message>
      <source>The chain already has a link of this name. Choose another.</source>
      <translation>В цепи уже есть звено с таким именем. Выберите другое.</translation>
    </message>
    <message>
      <source>In chain {chain} this name stands for another size. Choose another name.</source>
      <translation>В цепи {chain} это имя обозначает другой размер. Выберите другое имя.</translation>
    </message>
    <message>
      <source>{name}: Its unit is not the chain's. Give its ratio, or use a formula chain.</source>
      <translation>{name}: единица измерения не та, что у цепи. Укажите передаточное отношение или используйте цепь с формулой.</translation>
    </message>
    <message>
      <source>Add link</source>
      <translation>Добавить звено</translation>
    </message>
    <message>
      <source>Another link has this name. Choose another.</source>
      <translation>Это имя занято другим звеном. Выберите другое.</translation>
    </message>
    <message>
      <source>Edit link</source>
      <translation>Изменить звено</translation>
    </message>
    <message>
      <source>Mark as bought</source>
      <translation>Отметить как покупную</translation>
    </message>
    <message>
      <source>{name}: A length cannot stand for an angle, nor the reverse.</source>
      <translation>{name}: длина не может заменять угол, и наоборот.</translation>
    </message>
    <message>
      <source>There is no loop number {choice}.</source>
      <translation>Контура с номером {choice} нет.</translation>
    </message>
    <message>
      <source>Another plan has this name. Choose another.</source>
      <translation>Это имя занято другим техпроцессом. Выберите другое.</translation>
    </message>
    <message>
      <source>The part has no two faces across this axis. Pick another.</source>
      <translation>У детали нет двух торцов, перпендикулярных этой оси. Укажите другую ось.</translation>
    </message>
    <message>
      <source>New process plan</source>
      <translation>Новый техпроцесс</translation>
    </message>
    <message>
      <source>Edit process plan</source>
      <translation>Изменить техпроцесс</translation>
    </message>
    <message>
      <source>{name}: It has no cut at that place.</source>
      <translation>{name}: перехода с таким номером нет.</translation>
    </message>
    <message>
      <source>The part has no surface {name}. Remove what refers to it.</source>
      <translation>У детали нет поверхности {name}. Удалите то, что на неё ссылается.</translation>
    </message>
    <message>
      <source>No nominal is suggested for it. Allocate and apply first.</source>
      <translation>Для этого звена номинал не предложен. Сначала назначьте и примените допуски.</translation>
    </message>
    <message>
      <source>Accept nominal</source>
      <translation>Принять номинал</translation>
    </message>
    <message>
      <source>Its parameter drives {other} too. Edit the part yourself.</source>
      <translation>Его параметр управляет также звеном {other}. Измените деталь сами.</translation>
    </message>
    <message>
      <source>Its size does not follow that parameter alone. Edit the part yourself.</source>
      <translation>Размер зависит не только от этого параметра. Измените деталь вручную.</translation>
    </message>
    <message>
      <source>No single parameter drives it. Edit the part yourself.</source>
      <translation>Размер не управляется каким-то одним параметром. Измените деталь вручную.</translation>
    </message>
    <message>
      <source>{parameter} is in another file. Allow other files to be changed.</source>
      <translation>{parameter} находится в другом файле. Разрешите изменять другие файлы.</translation>
    </message>
    <message>
      <source>{parameter} is read-only. Unlock it, or edit it yourself.</source>
      <translation>Параметр {parameter} доступен только для чтения. Разблокируйте его или измените сами.</translation>
    </message>
    <message>
      <source>{part} is a copy, which would not follow. In {file}, set {parameter} to {value:g} mm. Then update the imported parts in A2plus, and allocate again.</source>
      <translation>{part} — копия, и она не изменится. В файле {file} задайте {parameter} = {value:g} мм. Затем обновите импортированные детали в A2plus и назначьте допуски снова.</translation>
    </message>
    <message>
      <source>this size</source>
      <translation>этот размер</translation>
    </message>
    <message>
      <source>{one} is hidden, but takes part</source>
      <translation>{one} скрыта, но входит в контур</translation>
    </message>
    <message>
      <source>{one} is taken for a bought bearing without internal play; check its tolerances</source>
      <translation>{one} считается покупным подшипником без внутреннего зазора; проверьте его допуски</translation>
    </message>
    <message>
      <source>{one} is taken for a bought fastener; check its tolerances</source>
      <translation>{one} считается покупным крепежом; проверьте его допуски</translation>
    </message>
    <message>
      <source>{one} is left as modelled, but can move {distance} within {other}; push the gap to count that</source>
      <translation>{one} оставлена как в модели, но может сместиться на {distance} в {other}; чтобы учесть это, сдвиньте зазор</translation>
    </message>
    <message>
      <source>the gap's own faces stop it, whatever the sizes; push it open to see if parts jam</source>
      <translation>зазор ограничен собственными гранями при любых размерах; раздвиньте его, чтобы проверить заклинивание</translation>
    </message>
    <message>
      <source>{one} and {other} slide on each other</source>
      <translation>{one} и {other} скользят друг по другу</translation>
    </message>
    <message>
      <source>{one} is hidden and left out, but is in the way</source>
      <translation>{one} скрыта и не учтена, но стоит на пути</translation>
    </message>
    <message>
      <source>{one} and {other} come apart</source>
      <translation>{one} и {other} расходятся</translation>
    </message>
    <message>
      <source>{one} and {other} stay together</source>
      <translation>{one} и {other} остаются вместе</translation>
    </message>
    <message>
      <source>loops through like parts count once</source>
      <translation>контуры через одинаковые детали считаются один раз</translation>
    </message>
    <message>
      <source>there are too many rival loops; only the nearest are checked</source>
      <translation>конкурирующих контуров слишком много; проверяются только ближайшие</translation>
    </message>
    <message>
      <source>{one} and {other} are taken to be pressed or screwed together</source>
      <translation>{one} и {other} считаются запрессованными или свинченными</translation>
    </message>
    <message>
      <source>{one} and {other} are taken to be screwed together</source>
      <translation>{one} и {other} считаются свинченными</translation>
    </message>
    <message>
      <source>{one} and {other} are taken to be glued or clamped together</source>
      <translation>{one} и {other} считаются склеенными или зажатыми</translation>
    </message>
    <message>
      <source>{one} and {other} are held together</source>
      <translation>{one} и {other} скреплены</translation>
    </message>
    <message>
      <source>a joint holds {one} and {other} {distance} apart</source>
      <translation>сопряжение удерживает {one} и {other} на расстоянии {distance}</translation>
    </message>
    <message>
      <source>{one} and {other} overlap by {distance}, and are taken to touch</source>
      <translation>{one} и {other} перекрываются на {distance} и считаются соприкасающимися</translation>
    </message>
    <message>
      <source>{one} and {other} float by their clearance</source>
      <translation>{one} и {other} смещаются в пределах зазора</translation>
    </message>
    <message>
      <source>the {distance} between {one} and {other} is set at assembly</source>
      <translation>расстояние {distance} между {one} и {other} выставляется при сборке</translation>
    </message>
    <message>
      <source>{distance} between {one} and {other} is pushed shut</source>
      <translation>зазор {distance} между {one} и {other} выбран</translation>
    </message>
    <message>
      <source>Give the smallest and the largest size, from 0 upwards.</source>
      <translation>Задайте наименьший и наибольший размеры, от 0 и выше.</translation>
    </message>
    <message>
      <source>A fit needs a shaft and a bore. Pick one of each.</source>
      <translation>Для посадки нужны вал и отверстие. Выберите то и другое.</translation>
    </message>
    <message>
      <source>{one} and {other} do not lie one in the other. Pick one, and its mate is found.</source>
      <translation>{one} и {other} не входят друг в друга. Выберите один элемент, и парный будет найден.</translation>
    </message>
    <message>
      <source>{element} is no shaft or bore. Pick a cylinder of a solid.</source>
      <translation>{element} — не вал и не отверстие. Выберите цилиндр твёрдого тела.</translation>
    </message>
    <message>
      <source>{element} is not on a solid part. Pick the gap between two parts.</source>
      <translation>{element} не принадлежит твердотельной детали. Укажите зазор между двумя деталями.</translation>
    </message>
    <message>
      <source>It has no gap on the model. Pick the gap's two faces first.</source>
      <translation>У цепи нет зазора на модели. Сначала укажите две грани зазора.</translation>
    </message>
    <message>
      <source>Another loop now decides the gap, at {size}: {route}. Find the links again.</source>
      <translation>Зазор теперь определяет другой контур, он даёт {size}: {route}. Найдите звенья заново.</translation>
    </message>
    <message>
      <source>The gap has no direction. Pick two faces for it.</source>
      <translation>У зазора нет направления. Укажите для него две грани.</translation>
    </message>
    <message>
      <source>Its two axes are {distance} apart, so it cannot be pushed along a radius. Leave it as modelled, or pick the links yourself.</source>
      <translation>Его оси смещены на {distance}, поэтому сдвинуть его по радиусу нельзя. Оставьте его как в модели или выберите звенья сами.</translation>
    </message>
    <message>
      <source>No loop passes through those parts.</source>
      <translation>Через эти детали не проходит ни один контур.</translation>
    </message>
    <message>
      <source>its axes are {distance} apart, which is not counted</source>
      <translation>смещение его осей на {distance} не учитывается</translation>
    </message>
    <message>
      <source>The loop cannot both pass a part and avoid it.</source>
      <translation>Контур не может и проходить через деталь, и обходить её.</translation>
    </message>
    <message>
      <source>The loop cannot avoid a part that the gap is on.</source>
      <translation>Контур не может обойти деталь, на которой лежит зазор.</translation>
    </message>
    <message>
      <source>No path of touching parts leads from {first} to {second}.</source>
      <translation>От {first} к {second} нет пути через соприкасающиеся детали.</translation>
    </message>
    <message>
      <source>It breaks between {one} and {other}, which are {distance} apart.</source>
      <translation>Он разорван между {one} и {other}, расстояние между ними {distance}.</translation>
    </message>
    <message>
      <source>{part} is free to leave. If it is fixed to {other}, hold the two together; otherwise add the missing part, or pick the links yourself.</source>
      <translation>{part} ничем не удерживается. Если она закреплена на {other}, скрепите их; иначе добавьте недостающую деталь или выберите звенья сами.</translation>
    </message>
    <message>
      <source>Its part was deleted. Restore it, or pick again.</source>
      <translation>Деталь удалена. Восстановите её или выберите заново.</translation>
    </message>
    <message>
      <source>Two of its features have become one. Pick again.</source>
      <translation>Два элемента слились в один. Выберите заново.</translation>
    </message>
    <message>
      <source>Its features differ in size or kind. Give each its own size tolerance.</source>
      <translation>Элементы различаются размером или видом. Задайте каждому свой допуск размера.</translation>
    </message>
    <message>
      <source>A fixed size needs a class or deviations. Give one.</source>
      <translation>Фиксированному размеру нужны поле допуска или отклонения. Укажите их.</translation>
    </message>
    <message>
      <source>A size lies on cylinders or widths, or between two faces. Pick those.</source>
      <translation>Размер лежит на цилиндрах, пазах или между двумя гранями. Выберите их.</translation>
    </message>
    <message>
      <source>{part} solid {number}</source>
      <translation>{part}, тело {number}</translation>
    </message>
    <message>
      <source>{name}: {other} already tolerances this size. Edit that, or remove it.</source>
      <translation>{name}: допуск этого размера уже задаёт {other}. Измените или удалите его.</translation>
    </message>
    <message>
      <source>{file} is loaded only in part, without its datums and frames. Open that file.</source>
      <translation>Файл {file} загружен частично, без баз и рамок допусков. Откройте его.</translation>
    </message>
    <message>
      <source>{name}: Its datum {letter} is broken. Mend that first.</source>
      <translation>{name}: база {letter} повреждена. Сначала исправьте её.</translation>
    </message>
    <message>
      <source>datum</source>
      <translation>база</translation>
    </message>
    <message>
      <source>The part is bought, so DimChain keeps its tolerances</source>
      <translation>Деталь покупная, поэтому DimChain не меняет её допуски</translation>
    </message>
    <message>
      <source>{part} is a copy from {file}, which is missing. Restore that file, or correct the part's source file.</source>
      <translation>{part} — копия из файла {file}, которого нет. Восстановите файл или исправьте путь к исходному файлу детали.</translation>
    </message>
    <message>
      <source>{file} has no one part that {part} is a copy of. Hide the others there, or import the part again.</source>
      <translation>В {file} нет единственной детали, копией которой была бы {part}. Скройте там остальные или импортируйте деталь заново.</translation>
    </message>
    <message>
      <source>{part} no longer matches its file, {file}. Update the imported parts in A2plus.</source>
      <translation>{part} больше не совпадает со своим файлом {file}. Обновите импортированные детали в A2plus.</translation>
    </message>
    <message>
      <source>{element} cannot be measured. Pick another.</source>
      <translation>{element} нельзя измерить. Укажите другой элемент.</translation>
    </message>
    <message>
      <source>{part} has changed, and its {name} cannot be told from the others any more. Pick again.</source>
      <translation>Деталь {part} изменилась, и её элемент {name} больше нельзя отличить от других. Укажите его заново.</translation>
    </message>
    <message>
      <source>{part} links to a part or a file that is missing. Restore it.</source>
      <translation>{part} ссылается на отсутствующую деталь или файл. Восстановите их.</translation>
    </message>
    <message>
      <source>{part} has failed to recompute. Mend it first.</source>
      <translation>Деталь {part} не удалось пересчитать. Сначала исправьте её.</translation>
    </message>
    <message>
      <source>{parameter} is not a length. Choose another parameter.</source>
      <translation>{parameter} — не длина. Выберите другой параметр.</translation>
    </message>
    <message>
      <source>{parameter} holds only whole numbers, so it cannot be {value:.10g}. Make it a Length or a Float property.</source>
      <translation>Параметр {parameter} хранит только целые числа и не может быть равен {value:.10g}. Сделайте его свойством типа Length или Float.</translation>
    </message>
    <message>
      <source>{parameter} cannot be set to {value:.10g}: it is locked, or that is outside its range. Edit the part yourself.</source>
      <translation>Параметру {parameter} нельзя задать значение {value:.10g}: он заблокирован или значение вне его диапазона. Измените деталь сами.</translation>
    </message>
    <message>
      <source>{parameter} does not exist. Choose another parameter.</source>
      <translation>{parameter} не существует. Выберите другой параметр.</translation>
    </message>
    <message>
      <source>{parameter} is gone. Restore it, or pick again.</source>
      <translation>Параметра {parameter} больше нет. Восстановите его или укажите заново.</translation>
    </message>
    <message>
      <source>{path} is gone from the model, or its file is missing. Restore it, or pick again.</source>
      <translation>{path} больше нет в модели, либо не найден файл. Восстановите объект или укажите заново.</translation>
    </message>
    <message>
      <source>A pick is an object of the model and a path in it, like (part, "Body.Face6").</source>
      <translation>Элемент задаётся объектом модели и путём в нём, например (part, "Body.Face6").</translation>
    </message>
    <message>
      <source>{part} has no face, edge or vertex {name}. Pick one on the model.</source>
      <translation>У детали {part} нет грани, ребра или вершины {name}. Укажите элемент на модели.</translation>
    </message>
    <message>
      <source>{element} is neither flat, straight nor round. Pick a planar face, a cylinder, an edge or a vertex.</source>
      <translation>Элемент {element} не плоский, не прямой и не круглый. Укажите плоскую грань, цилиндр, ребро или вершину.</translation>
    </message>
    <message>
      <source>{part} has no shape: its file may be missing. Restore it, or pick again.</source>
      <translation>У детали {part} нет геометрии: возможно, не найден её файл. Восстановите её или укажите заново.</translation>
    </message>
    <message>
      <source>Click the first face of a link, or an edge, vertex, axis or datum.</source>
      <translation>Укажите первую грань звена либо ребро, вершину, ось или опорный элемент.</translation>
    </message>
    <message>
      <source>Click the face at the other end of that size.</source>
      <translation>Укажите грань на другом конце этого размера.</translation>
    </message>
    <message>
      <source>Click the first face, edge or vertex.</source>
      <translation>Укажите первую грань, ребро или вершину.</translation>
    </message>
    <message>
      <source>Click the second.</source>
      <translation>Укажите второй элемент.</translation>
    </message>
    <message>
      <source>Click the cylinder.</source>
      <translation>Укажите цилиндр.</translation>
    </message>
    <message>
      <source>Click the edge.</source>
      <translation>Укажите ребро.</translation>
    </message>
    <message>
      <source>Click the hole.</source>
      <translation>Укажите отверстие.</translation>
    </message>
    <message>
      <source>Click the pin or bolt in it.</source>
      <translation>Укажите штифт или болт в нём.</translation>
    </message>
    <message>
      <source>Give exactly one of: {sources}.</source>
      <translation>Укажите ровно одно из: {sources}.</translation>
    </message>
    <message>
      <source>Give two picks to measure between.</source>
      <translation>Укажите два элемента, между которыми измерять.</translation>
    </message>
    <message>
      <source>{part} is in another document. Save both documents first.</source>
      <translation>Деталь {part} находится в другом документе. Сначала сохраните оба документа.</translation>
    </message>
    <message>
      <source>Its part was deleted, or that part's file is missing. Restore it, or pick again.</source>
      <translation>Деталь удалена, либо не найден её файл. Восстановите её или укажите заново.</translation>
    </message>
    <message>
      <source>An angle needs two faces, edges or axes.</source>
      <translation>Для угла нужны две грани, два ребра или две оси.</translation>
    </message>
    <message>
      <source>A float needs a hole and the pin in it. Pick those two.</source>
      <translation>Для смещения в зазоре нужны отверстие и штифт в нём. Укажите их.</translation>
    </message>
    <message>
      <source>{element} is not round. Pick a cylinder.</source>
      <translation>Элемент {element} не круглый. Укажите цилиндр.</translation>
    </message>
    <message>
      <source>{element} is not an edge. Pick an edge.</source>
      <translation>{element} — не ребро. Укажите ребро.</translation>
    </message>
    <message>
      <source>{element} is picked twice. Pick two.</source>
      <translation>Элемент {element} указан дважды. Укажите два разных.</translation>
    </message>
    <message>
      <source>{first} and {second} are not parallel: they are {angle:.4g}° apart. Pick parallel ones, or type the size.</source>
      <translation>{first} и {second} не параллельны: угол между ними {angle:.4g}°. Укажите параллельные элементы или введите размер вручную.</translation>
    </message>
    <message>
      <source>The plan's data is damaged. Enter it again.</source>
      <translation>Данные техпроцесса повреждены. Введите их заново.</translation>
    </message>
    <message>
      <source>typed</source>
      <translation>вручную</translation>
    </message>
    <message>
      <source>Drawing</source>
      <translation>Чертёж</translation>
    </message>
    <message>
      <source>{one} and {other} give one size different tolerances. Correct one.</source>
      <translation>{one} и {other} задают одному размеру разные допуски. Исправьте один.</translation>
    </message>
    <message>
      <source>The tolerance of {dimension} was not taken: it is not certain which size it shows. Add it as a drawing size.</source>
      <translation>Допуск {dimension} не взят: неизвестно наверняка, какой размер он показывает. Добавьте его как размер чертежа.</translation>
    </message>
    <message>
      <source>It has no cuts yet.</source>
      <translation>Переходов ещё нет.</translation>
    </message>
    <message>
      <source>Holds: every drawing size is kept, and every cut has its stock.</source>
      <translation>Обеспечено: все чертёжные размеры выдержаны, припуска хватает на каждом переходе.</translation>
    </message>
    <message>
      <source>Plan spreadsheet</source>
      <translation>Таблица техпроцесса</translation>
    </message>
    <message>
      <source>{name} table</source>
      <translation>Таблица {name}</translation>
    </message>
    <message>
      <source>{element} is no face across the plan's axis, nor a cylinder on it, nor the floor of a keyway. Pick another.</source>
      <translation>{element} — не торец поперёк оси маршрута, не цилиндр на ней и не дно шпоночного паза. Выберите другой элемент.</translation>
    </message>
    <message>
      <source>Pick a cylinder, an edge or a face of the part for the axis.</source>
      <translation>Чтобы задать ось, укажите цилиндр, ребро или грань детали.</translation>
    </message>
    <message>
      <source>Surface {name}</source>
      <translation>Поверхность {name}</translation>
    </message>
    <message>
      <source>That position was chosen automatically, because parts float.</source>
      <translation>Это положение выбрано автоматически, так как детали плавают.</translation>
    </message>
    <message>
      <source>The links are not checked against the modelled gap of {size}.</source>
      <translation>Звенья не сверяются с зазором в модели, равным {size}.</translation>
    </message>
    <message>
      <source>No gap is picked, so nothing checks that the links close a loop on the model.</source>
      <translation>Зазор не выбран, поэтому замкнутость контура на модели не проверяется.</translation>
    </message>
    <message>
      <source>The clearance is on the diameter: both sides together.</source>
      <translation>Зазор задан на диаметр: обе стороны вместе.</translation>
    </message>
    <message>
      <source>The clearance is on the radius: on one side.</source>
      <translation>Зазор задан на радиус: на одну сторону.</translation>
    </message>
    <message>
      <source>Assumed: {assumptions}.</source>
      <translation>Принято: {assumptions}.</translation>
    </message>
    <message>
      <source>The loop was told to go through {parts}.</source>
      <translation>Контуру указано пройти через {parts}.</translation>
    </message>
    <message>
      <source>The loop was told to avoid {parts}.</source>
      <translation>Контуру указано обойти {parts}.</translation>
    </message>
    <message>
      <source>Position: pushed open. Floating parts are moved to make the gap widest.</source>
      <translation>Положение: раздвинут. Плавающие детали сдвинуты так, чтобы зазор был наибольшим.</translation>
    </message>
    <message>
      <source>Position: pushed shut. Floating parts are moved to make the gap narrowest.</source>
      <translation>Положение: сжат. Плавающие детали сдвинуты так, чтобы зазор был наименьшим.</translation>
    </message>
    <message>
      <source>Position: as modelled.</source>
      <translation>Положение: как в модели.</translation>
    </message>
    <message>
      <source>The hold {name} has lost a part, and holds nothing.</source>
      <translation>Скрепление {name} потеряло деталь и ничего не держит.</translation>
    </message>
    <message>
      <source>Hold: {one} and {other} move as one.</source>
      <translation>Скрепление: {one} и {other} движутся как одна.</translation>
    </message>
    <message>
      <source>Hold: {one} and {other} are not joined.</source>
      <translation>Скрепление: {one} и {other} не соединены.</translation>
    </message>
    <message>
      <source>Holds on other parts: {names}.</source>
      <translation>Скрепления других деталей: {names}.</translation>
    </message>
    <message>
      <source>Typed sizes, on no part of the model</source>
      <translation>Введённые размеры, не привязанные к деталям</translation>
    </message>
    <message>
      <source>Between parts, set at assembly</source>
      <translation>Между деталями, выставляются при сборке</translation>
    </message>
    <message>
      <source>{part} (bought)</source>
      <translation>{part} (покупная)</translation>
    </message>
    <message>
      <source>As made; fitted at assembly</source>
      <translation>При изготовлении; пригоняется при сборке</translation>
    </message>
    <message>
      <source>Sorted into groups</source>
      <translation>Сортируется по группам</translation>
    </message>
    <message>
      <source>{part} (not cut)</source>
      <translation>{part} (не рассечена)</translation>
    </message>
    <message>
      <source>play {size}</source>
      <translation>игра {size}</translation>
    </message>
    <message>
      <source>{size}, seen at a slant</source>
      <translation>{size}, виден под углом</translation>
    </message>
    <message>
      <source>{span} on the diameter</source>
      <translation>{span} на диаметр</translation>
    </message>
    <message>
      <source>{span} on the radius</source>
      <translation>{span} на радиус</translation>
    </message>
    <message>
      <source>{size} as modelled</source>
      <translation>{size} в модели</translation>
    </message>
    <message>
      <source>A section through the parts as modelled, broken off where they run out of the picture. Links above it increase the closing link, and links below decrease it.</source>
      <translation>Разрез деталей по модели, с обрывом там, где они выходят за рисунок. Звенья сверху увеличивают замыкающее звено, снизу — уменьшают.</translation>
    </message>
    <message>
      <source>In the chain's position the nominal gap is {size}.</source>
      <translation>В положении цепи номинальный зазор равен {size}.</translation>
    </message>
    <message>
      <source>Play is grey, and is pushed shut.</source>
      <translation>Игра показана серым и считается выбранной.</translation>
    </message>
    <message>
      <source>Dashed lines come from faces before or behind the plane.</source>
      <translation>Штриховые линии идут от граней перед секущей плоскостью или за ней.</translation>
    </message>
    <message>
      <source>Not drawn: {names}.</source>
      <translation>Не показаны: {names}.</translation>
    </message>
    <message>
      <source>Give a file name that ends in .html or .pdf.</source>
      <translation>Укажите имя файла, оканчивающееся на .html или .pdf.</translation>
    </message>
    <message>
      <source>{name} (not saved)</source>
      <translation>{name} (не сохранён)</translation>
    </message>
    <message>
      <source>It is on a cylinder, but its zone has no Ø. Such a zone cannot be counted.</source>
      <translation>Допуск задан для цилиндра, но его поле без знака Ø. Такое поле нельзя учесть.</translation>
    </message>
    <message>
      <source>It is the lower row of a composite frame. Only the upper row is counted.</source>
      <translation>Это нижняя строка составной рамки. Учитывается только верхняя.</translation>
    </message>
    <message>
      <source>#{number} is the same but wider, and the file does not say where each holds.</source>
      <translation>#{number} — такой же допуск, но шире, а в файле не сказано, где действует каждый.</translation>
    </message>
    <message>
      <source>It refines the form, and counts in no chain.</source>
      <translation>Он уточняет форму и в цепях не учитывается.</translation>
    </message>
    <message>
      <source>It or its datum is neither flat nor cylindrical, so it counts in no chain.</source>
      <translation>Элемент или его база — не плоскость и не цилиндр, поэтому в цепях он не учитывается.</translation>
    </message>
    <message>
      <source>It counts only on its flat and cylindrical faces.</source>
      <translation>Учитывается только на плоских и цилиндрических гранях.</translation>
    </message>
    <message>
      <source>The file gives no form of its zone. It is taken as Ø.</source>
      <translation>Форма поля допуска в файле не указана. Принято поле со знаком Ø.</translation>
    </message>
    <message>
      <source>Datum {letter} is taken as one pattern, not hole by hole. Check the drawing.</source>
      <translation>База {letter} принята как одна группа, а не по каждому отверстию отдельно. Сверьте с чертежом.</translation>
    </message>
    <message>
      <source>M or L needs a size tolerance that the file does not give. A chain will ask.</source>
      <translation>Для M или L нужен допуск размера, которого в файле нет. Цепь его запросит.</translation>
    </message>
    <message>
      <source>Import STEP</source>
      <translation>Импорт STEP</translation>
    </message>
    <message>
      <source>Its faces are on no imported solid.</source>
      <translation>Его грани не принадлежат ни одному импортированному телу.</translation>
    </message>
    <message>
      <source>Its faces are on different parts.</source>
      <translation>Его грани находятся на разных деталях.</translation>
    </message>
    <message>
      <source>The file states it twice.</source>
      <translation>В файле это задано дважды.</translation>
    </message>
    <message>
      <source>Its whole faces stand for its targets.</source>
      <translation>Вместо базовых участков приняты грани целиком.</translation>
    </message>
    <message>
      <source>It is neither flat nor cylindrical, so its frames count in no chain.</source>
      <translation>Это не плоскость и не цилиндр, поэтому допуски от этой базы в цепях не учитываются.</translation>
    </message>
    <message>
      <source>{name} already tolerances this size.</source>
      <translation>Допуск этого размера уже задан в {name}.</translation>
    </message>
    <message>
      <source>Its datum {letter} could not be placed.</source>
      <translation>Его базу {letter} не удалось разместить.</translation>
    </message>
    <message>
      <source>Datum {letter}</source>
      <translation>База {letter}</translation>
    </message>
    <message>
      <source>Not taken into account: {notes}.</source>
      <translation>Не учтено: {notes}.</translation>
    </message>
    <message>
      <source>Its face #{number} matches no face of the imported part.</source>
      <translation>Его грань #{number} не совпадает ни с одной гранью импортированной детали.</translation>
    </message>
    <message>
      <source>It applies to only a piece of a face.</source>
      <translation>Он относится только к части грани.</translation>
    </message>
    <message>
      <source>FreeCAD cannot read the shapes of {file}: {error}</source>
      <translation>FreeCAD не может прочитать геометрию из {file}: {error}</translation>
    </message>
    <message>
      <source>{file} has no solids or surfaces. Export it again with exact geometry.</source>
      <translation>В {file} нет ни тел, ни поверхностей. Экспортируйте его заново с точной геометрией.</translation>
    </message>
    <message>
      <source>FreeCAD could not make a solid of {part}.</source>
      <translation>FreeCAD не смог построить тело детали {part}.</translation>
    </message>
    <message>
      <source>Its tree was not understood. The solids are in their places, in one list.</source>
      <translation>Структуру сборки разобрать не удалось. Тела стоят на своих местах, одним списком.</translation>
    </message>
    <message>
      <source>{name} surfaces</source>
      <translation>Поверхности {name}</translation>
    </message>
    <message>
      <source>Faces that belong to no solid: {count}. They are in the object {name}.</source>
      <translation>Граней, не принадлежащих телам: {count}. Они помещены в объект {name}.</translation>
    </message>
    <message>
      <source>FreeCAD finds faults in the shape of {part}. Check it before you measure.</source>
      <translation>FreeCAD находит ошибки в геометрии детали {part}. Проверьте её, прежде чем измерять.</translation>
    </message>
    <message>
      <source>It is basic: the frames give its variation.</source>
      <translation>Это теоретически точный размер: его отклонения задают рамки допусков.</translation>
    </message>
    <message>
      <source>It is for reference only.</source>
      <translation>Это справочный размер.</translation>
    </message>
    <message>
      <source>A part keeps no tolerance of an angle. Type it in the chain.</source>
      <translation>Допуск угла в детали не хранится. Введите его в цепи.</translation>
    </message>
    <message>
      <source>It has only one limit, and a chain needs both.</source>
      <translation>У него только один предел, а для цепи нужны оба.</translation>
    </message>
    <message>
      <source>The file gives it no tolerance.</source>
      <translation>В файле для него нет допуска.</translation>
    </message>
    <message>
      <source>It is not on cylinders, nor between flat faces or axes.</source>
      <translation>Он задан не на цилиндрах и не между плоскими гранями или осями.</translation>
    </message>
    <message>
      <source>Its faces are not parallel in the model.</source>
      <translation>В модели его грани не параллельны.</translation>
    </message>
    <message>
      <source>The faces that the file gives for its two ends lie in one plane.</source>
      <translation>Грани, указанные в файле для двух его концов, лежат в одной плоскости.</translation>
    </message>
    <message>
      <source>The model measures {size} mm there, so these may not be the faces meant.</source>
      <translation>В модели здесь {size} мм, так что, возможно, имелись в виду другие грани.</translation>
    </message>
    <message>
      <source>Faces that cannot take it and were left out: {count}.</source>
      <translation>Пропущено граней, к которым он неприменим: {count}.</translation>
    </message>
    <message>
      <source>It is kept as a diameter, with twice the deviations.</source>
      <translation>Сохранён как диаметр, с удвоенными отклонениями.</translation>
    </message>
    <message>
      <source>The model measures {size} mm; the file's limits are kept.</source>
      <translation>В модели {size} мм; предельные размеры из файла сохранены.</translation>
    </message>
    <message>
      <source>{file} cannot be opened. Restore it from a backup.</source>
      <translation>Не удаётся открыть {file}. Восстановите его из резервной копии.</translation>
    </message>
    <message>
      <source>{name} was saved by a newer DimChain, so it is left as it is. Update the add-on.</source>
      <translation>Объект {name} сохранён более новой версией DimChain и оставлен без изменений. Обновите дополнение.</translation>
    </message>
    <message>
      <source>Which of DimChain's objects this is</source>
      <translation>Тип объекта DimChain</translation>
    </message>
    <message>
      <source>The version of the saved format</source>
      <translation>Версия формата сохранения</translation>
    </message>
    <message>
      <source>The name in chains and on labels</source>
      <translation>Имя в цепях и надписях</translation>
    </message>
    <message>
      <source>Where the size comes from</source>
      <translation>Откуда берётся размер</translation>
    </message>
    <message>
      <source>Whether it is a length, an angle or a number</source>
      <translation>Длина, угол или число</translation>
    </message>
    <message>
      <source>The part of the first pick</source>
      <translation>Деталь первого указанного элемента</translation>
    </message>
    <message>
      <source>The part of the second pick</source>
      <translation>Деталь второго указанного элемента</translation>
    </message>
    <message>
      <source>What was picked, to find it again</source>
      <translation>Указанные элементы, для их повторного поиска</translation>
    </message>
    <message>
      <source>How far out of parallel its faces may be, mm</source>
      <translation>Допустимая непараллельность граней, мм</translation>
    </message>
    <message>
      <source>The text of the label</source>
      <translation>Текст надписи</translation>
    </message>
    <message>
      <source>Where the label points</source>
      <translation>Точка, на которую указывает надпись</translation>
    </message>
    <message>
      <source>holds, fails, incomplete, stale or broken</source>
      <translation>holds (обеспечено), fails (нарушено), incomplete (не заполнено), stale (устарело) или broken (ошибка)</translation>
    </message>
    <message>
      <source>The status in words</source>
      <translation>Описание состояния</translation>
    </message>
    <message>
      <source>The part that it belongs to</source>
      <translation>Деталь, которой он принадлежит</translation>
    </message>
    <message>
      <source>Why it cannot be used</source>
      <translation>Почему его нельзя использовать</translation>
    </message>
    <message>
      <source>The way its text reads</source>
      <translation>Направление чтения его текста</translation>
    </message>
    <message>
      <source>The normal of its plane</source>
      <translation>Нормаль его плоскости</translation>
    </message>
    <message>
      <source>The height of its digits</source>
      <translation>Высота его цифр</translation>
    </message>
    <message>
      <source>The colour of its text and lines</source>
      <translation>Цвет его текста и линий</translation>
    </message>
    <message>
      <source>The colour behind them</source>
      <translation>Цвет фона под ними</translation>
    </message>
    <message>
      <source>Whether it stays where it was put</source>
      <translation>Остаётся ли там, куда помещено</translation>
    </message>
    <message>
      <source>Datum</source>
      <translation>База</translation>
    </message>
    <message>
      <source>The datum's letter</source>
      <translation>Буква базы</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Допуск</translation>
    </message>
    <message>
      <source>The kind of frame</source>
      <translation>Вид допуска</translation>
    </message>
    <message>
      <source>The zone's width, or its diameter</source>
      <translation>Ширина или диаметр поля допуска</translation>
    </message>
    <message>
      <source>Regardless of size, or with a bonus from M or L</source>
      <translation>Независимо от размера или с добавкой по M или L</translation>
    </message>
    <message>
      <source>Of a projected zone; 0 for none</source>
      <translation>Длина выступающего поля; 0, если его нет</translation>
    </message>
    <message>
      <source>One a line, such as A, B(M) or A-B</source>
      <translation>По одной в строке, например A, B(M) или A-B</translation>
    </message>
    <message>
      <source>Bought or settled: never reallocated</source>
      <translation>Покупное или заданное: допуск не переназначается</translation>
    </message>
    <message>
      <source>The nominal size</source>
      <translation>Номинальный размер</translation>
    </message>
    <message>
      <source>A distance between features</source>
      <translation>Расстояние между элементами</translation>
    </message>
    <message>
      <source>The class, such as h7; empty if there is none</source>
      <translation>Поле допуска, например h7; пусто, если его нет</translation>
    </message>
    <message>
      <source>The upper deviation</source>
      <translation>Верхнее отклонение</translation>
    </message>
    <message>
      <source>The lower deviation</source>
      <translation>Нижнее отклонение</translation>
    </message>
    <message>
      <source>Whether the deviations are set</source>
      <translation>Указаны ли отклонения</translation>
    </message>
    <message>
      <source>Where Apply put it</source>
      <translation>Куда его поместило применение</translation>
    </message>
    <message>
      <source>Holds its text and its place</source>
      <translation>Хранит его текст и место</translation>
    </message>
    <message>
      <source>What it shows</source>
      <translation>Что показывает</translation>
    </message>
    <message>
      <source>Where it is shown</source>
      <translation>Где показано</translation>
    </message>
    <message>
      <source>The middle of its features</source>
      <translation>Середина его элементов</translation>
    </message>
    <message>
      <source>Its place, from there</source>
      <translation>Его место относительно неё</translation>
    </message>
    <message>
      <source>Which point its leader ends at</source>
      <translation>В какой точке кончается выноска</translation>
    </message>
    <message>
      <source>Where it was last drawn</source>
      <translation>Где нарисовано в последний раз</translation>
    </message>
    <message>
      <source>The view that it points at</source>
      <translation>Вид, на который указывает</translation>
    </message>
    <message>
      <source>Its leader line</source>
      <translation>Его линия-выноска</translation>
    </message>
    <message>
      <source>Drawn for FreeCAD before 1.0</source>
      <translation>Нарисовано для FreeCAD до 1.0</translation>
    </message>
    <message>
      <source>The unit of its values</source>
      <translation>Единица его значений</translation>
    </message>
    <message>
      <source>Where its leader ends</source>
      <translation>Где кончается выноска</translation>
    </message>
    <message>
      <source>Its place, from the view</source>
      <translation>Его место относительно вида</translation>
    </message>
    <message>
      <source>Whether it lists one part only</source>
      <translation>Относится ли она только к одной детали</translation>
    </message>
    <message>
      <source>The part that it is limited to</source>
      <translation>Деталь, которой она ограничена</translation>
    </message>
    <message>
      <source>Whether the two parts move as one</source>
      <translation>Движутся ли две детали как одна</translation>
    </message>
    <message>
      <source>Why the hold cannot be used</source>
      <translation>Почему скрепление нельзя учесть</translation>
    </message>
    <message>
      <source>Joint</source>
      <translation>Сопряжение</translation>
    </message>
    <message>
      <source>How the two hold each other</source>
      <translation>Как элементы держат друг друга</translation>
    </message>
    <message>
      <source>The fit lets its pin tilt, as a ball bearing does</source>
      <translation>Посадка допускает наклон, как шарикоподшипник</translation>
    </message>
    <message>
      <source>The way the pin is pushed; 0 for along the gap</source>
      <translation>Направление прижима штифта; 0 — вдоль зазора</translation>
    </message>
    <message>
      <source>Which way along the gap that is</source>
      <translation>В какую сторону вдоль зазора</translation>
    </message>
    <message>
      <source>Play between the two faces is pushed shut</source>
      <translation>Люфт между гранями выбран</translation>
    </message>
    <message>
      <source>The user has set it</source>
      <translation>Задано пользователем</translation>
    </message>
    <message>
      <source>Route</source>
      <translation>Маршрут</translation>
    </message>
    <message>
      <source>The cuts, in machining order</source>
      <translation>Переходы в порядке обработки</translation>
    </message>
    <message>
      <source>The blank's sizes</source>
      <translation>Размеры заготовки</translation>
    </message>
    <message>
      <source>Drawing sizes that were typed</source>
      <translation>Чертёжные размеры, введённые вручную</translation>
    </message>
    <message>
      <source>The tolerance of sizes that have none</source>
      <translation>Допуск размеров с неуказанными отклонениями</translation>
    </message>
    <message>
      <source>How tolerances add up</source>
      <translation>Метод суммирования допусков</translation>
    </message>
    <message>
      <source>The rounding step, or the allowed endings</source>
      <translation>Шаг округления или допустимые окончания размеров</translation>
    </message>
    <message>
      <source>The chains whose fits it follows</source>
      <translation>Цепи, из которых берутся допуски</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Результат</translation>
    </message>
    <message>
      <source>1 while the figures are valid</source>
      <translation>1, пока значения действительны</translation>
    </message>
    <message>
      <source>The texts of the spreadsheet</source>
      <translation>Тексты электронной таблицы</translation>
    </message>
    <message>
      <source>The numbers of the spreadsheet</source>
      <translation>Числа электронной таблицы</translation>
    </message>
    <message>
      <source>Requirement</source>
      <translation>Требование</translation>
    </message>
    <message>
      <source>The least that the closing link may be</source>
      <translation>Наименьшее допустимое значение замыкающего звена</translation>
    </message>
    <message>
      <source>The most that the closing link may be</source>
      <translation>Наибольшее допустимое значение замыкающего звена</translation>
    </message>
    <message>
      <source>Whether the minimum applies</source>
      <translation>Учитывается ли минимум</translation>
    </message>
    <message>
      <source>Whether the maximum applies</source>
      <translation>Учитывается ли максимум</translation>
    </message>
    <message>
      <source>Standard deviations to each limit (t)</source>
      <translation>Число стандартных отклонений до каждого предела (t)</translation>
    </message>
    <message>
      <source>The least Cpk, in place of t; 0 for none</source>
      <translation>Наименьший Cpk, вместо t; 0 — не задан</translation>
    </message>
    <message>
      <source>The most rejects per million; 0 for none</source>
      <translation>Наибольший брак на миллион; 0 — не задан</translation>
    </message>
    <message>
      <source>The operating temperatures, °C</source>
      <translation>Рабочие температуры, °C</translation>
    </message>
    <message>
      <source>The closing value as a formula over the links</source>
      <translation>Формула замыкающего звена через составляющие</translation>
    </message>
    <message>
      <source>What closes the chain at assembly</source>
      <translation>Способ достижения точности при сборке</translation>
    </message>
    <message>
      <source>Why its fit was chosen</source>
      <translation>Почему выбрана эта посадка</translation>
    </message>
    <message>
      <source>A measured chain's last verification</source>
      <translation>Последняя проверка цепи, измеряемой на модели</translation>
    </message>
    <message>
      <source>Count the closing link the other way round</source>
      <translation>Отсчитывать замыкающее звено в обратную сторону</translation>
    </message>
    <message>
      <source>The way the gap was positive when picked</source>
      <translation>Направление, в котором зазор был положительным при указании</translation>
    </message>
    <message>
      <source>The links must add up to the modelled gap</source>
      <translation>Сумма звеньев должна равняться зазору в модели</translation>
    </message>
    <message>
      <source>Geometry</source>
      <translation>Геометрия</translation>
    </message>
    <message>
      <source>Parts shift and tilt in 3D</source>
      <translation>Детали смещаются и наклоняются в 3D</translation>
    </message>
    <message>
      <source>The ISO 2768-2 class for features without a frame</source>
      <translation>Класс ISO 2768-2 для элементов без рамки допуска</translation>
    </message>
    <message>
      <source>The frames and other sizes that it counts</source>
      <translation>Учтённые рамки допусков и прочие размеры</translation>
    </message>
    <message>
      <source>Loop</source>
      <translation>Контур</translation>
    </message>
    <message>
      <source>Where floating parts are put</source>
      <translation>Куда сдвинуты плавающие детали</translation>
    </message>
    <message>
      <source>The position that its loop was found in</source>
      <translation>Положение, в котором найден контур</translation>
    </message>
    <message>
      <source>What its loop assumes</source>
      <translation>Допущения контура</translation>
    </message>
    <message>
      <source>The parts to pass and to avoid</source>
      <translation>Детали, через которые идёт контур и которые он обходит</translation>
    </message>
    <message>
      <source>Faces this close touch, mm</source>
      <translation>Грани на таком расстоянии соприкасаются, мм</translation>
    </message>
    <message>
      <source>What a radial clearance is measured on</source>
      <translation>На чём измеряется радиальный зазор</translation>
    </message>
    <message>
      <source>Let its first round link decide that</source>
      <translation>Пусть это решит первое круглое звено</translation>
    </message>
    <message>
      <source>A shaft in its bore, even if off centre</source>
      <translation>Вал в своём отверстии, даже если он смещён</translation>
    </message>
    <message>
      <source>For a rival: which of two loops is the gap</source>
      <translation>Для конкурента: какой из двух контуров задаёт зазор</translation>
    </message>
    <message>
      <source>For a rival: how far it is from deciding</source>
      <translation>Для конкурента: насколько он далёк от определяющего</translation>
    </message>
    <message>
      <source>The least closing link</source>
      <translation>Наименьшее значение замыкающего звена</translation>
    </message>
    <message>
      <source>The greatest closing link</source>
      <translation>Наибольшее значение замыкающего звена</translation>
    </message>
    <message>
      <source>The distance to the nearer limit</source>
      <translation>Расстояние до ближайшего предела</translation>
    </message>
    <message>
      <source>1 if increasing, -1 if decreasing</source>
      <translation>1 — увеличивающее, -1 — уменьшающее</translation>
    </message>
    <message>
      <source>Take the ratio from the loop</source>
      <translation>Определять передаточное отношение по контуру</translation>
    </message>
    <message>
      <source>Decides the letters</source>
      <translation>Определяет основные отклонения</translation>
    </message>
    <message>
      <source>The way a found loop runs through it</source>
      <translation>Направление, в котором через него идёт найденный контур</translation>
    </message>
    <message>
      <source>Its dimension, as drawn</source>
      <translation>Его размер, как он нарисован</translation>
    </message>
    <message>
      <source>Take the kind from the faces</source>
      <translation>Определять вид размера по граням</translation>
    </message>
    <message>
      <source>Why the link cannot be used</source>
      <translation>Почему звено нельзя использовать</translation>
    </message>
    <message>
      <source>It is exact: frames give its variation</source>
      <translation>Размер точный: его отклонения задают рамки допусков</translation>
    </message>
    <message>
      <source>For a float: the tolerance of the hole</source>
      <translation>Для смещения в зазоре: допуск отверстия</translation>
    </message>
    <message>
      <source>For a float: the tolerance of the pin</source>
      <translation>Для смещения в зазоре: допуск штифта</translation>
    </message>
    <message>
      <source>The dimensions that show this size</source>
      <translation>Размеры на чертежах, показывающие это звено</translation>
    </message>
    <message>
      <source>How made sizes scatter</source>
      <translation>Закон рассеяния действительных размеров</translation>
    </message>
    <message>
      <source>Process</source>
      <translation>Изготовление</translation>
    </message>
    <message>
      <source>The process capability; 0 if the scatter fills the zone</source>
      <translation>Индекс воспроизводимости процесса; 0, если поле рассеяния равно полю допуска</translation>
    </message>
    <message>
      <source>The mean's offset, in half tolerances</source>
      <translation>Смещение среднего в долях половины допуска</translation>
    </message>
    <message>
      <source>Sizes measured on made parts</source>
      <translation>Размеры, измеренные на изготовленных деталях</translation>
    </message>
    <message>
      <source>Thermal expansion, in millionths per kelvin</source>
      <translation>Коэффициент линейного расширения, 10⁻⁶/К</translation>
    </message>
    <message>
      <source>The shims that stand in for this size</source>
      <translation>Прокладки, заменяющие этот размер</translation>
    </message>
    <message>
      <source>Allocation</source>
      <translation>Назначение допусков</translation>
    </message>
    <message>
      <source>The narrowest and widest free tolerance</source>
      <translation>Наименьший и наибольший произвольный допуск</translation>
    </message>
    <message>
      <source>May take non-standard deviations</source>
      <translation>Может иметь нестандартные отклонения</translation>
    </message>
    <message>
      <source>The finest grade allowed; -1 is IT01</source>
      <translation>Самый точный разрешённый квалитет; -1 означает IT01</translation>
    </message>
    <message>
      <source>The coarsest grade allowed</source>
      <translation>Самый грубый разрешённый квалитет</translation>
    </message>
    <message>
      <source>The letters allowed; if empty, by kind</source>
      <translation>Разрешённые основные отклонения; если пусто — по виду размера</translation>
    </message>
    <message>
      <source>The link that must get the same class</source>
      <translation>Звено, которое должно получить то же поле допуска</translation>
    </message>
    <message>
      <source>The cost data</source>
      <translation>Данные о затратах</translation>
    </message>
    <message>
      <source>Leader</source>
      <translation>Выноска</translation>
    </message>
    <message>
      <source>It is stacked with {name}, which is broken.</source>
      <translation>Стоит в одной стопке с повреждённым обозначением {name}.</translation>
    </message>
    <message>
      <source>Only views of several parts show it. Add a view of the part alone.</source>
      <translation>Его показывают только виды нескольких деталей. Добавьте вид одной этой детали.</translation>
    </message>
    <message>
      <source>No view shows its feature. Add a view or a section that does.</source>
      <translation>Его элемент не показан ни на одном виде. Добавьте такой вид или разрез.</translation>
    </message>
    <message>
      <source>{view} is not computed. Update the drawing.</source>
      <translation>Вид {view} не вычислен. Обновите чертёж.</translation>
    </message>
    <message>
      <source>{name}: not checked</source>
      <translation>{name}: не проверено</translation>
    </message>
    <message>
      <source>This answer changes frames in {files}. Allow other files to be changed, or fix those frames and allocate again.</source>
      <translation>Это решение меняет рамки допусков в {files}. Разрешите изменять другие файлы или зафиксируйте эти рамки и повторите назначение.</translation>
    </message>
    <message>
      <source>{name} label</source>
      <translation>Надпись {name}</translation>
    </message>
    <message>
      <source>{name} dimension</source>
      <translation>Размер {name}</translation>
    </message>
    <message>
      <source>Fits</source>
      <translation>Допуски</translation>
    </message>
    <message>
      <source>Apply fits</source>
      <translation>Применить допуски</translation>
    </message>
    <message>
      <source>Give the result of allocate, or a chain of this document, or a part that has frames.</source>
      <translation>Укажите результат allocate, цепь этого документа или деталь с рамками допусков.</translation>
    </message>
    <message>
      <source>This answer does not hold, so it is not applied.</source>
      <translation>Это решение не обеспечивает точность, поэтому не применено.</translation>
    </message>
    <message>
      <source>{name}: It shares links with this result but was not part of it. Allocate again.</source>
      <translation>{name}: у цепи есть общие звенья с этим результатом, но в расчёт она не входила. Назначьте допуски заново.</translation>
    </message>
    <message>
      <source>{name}: It has changed since this result was found. Allocate again.</source>
      <translation>{name}: после получения этого результата были изменения. Назначьте допуски заново.</translation>
    </message>
    <message>
      <source>{file} was not searched. Allow changes to other files.</source>
      <translation>В {file} поиск не выполнялся. Разрешите изменять другие файлы.</translation>
    </message>
    <message>
      <source>This needs a TechDraw page.</source>
      <translation>Нужен лист TechDraw.</translation>
    </message>
    <message>
      <source>No size of {part} has a tolerance yet. Allocate and apply first.</source>
      <translation>Ни у одного размера {part} ещё нет допуска. Сначала назначьте и примените допуски.</translation>
    </message>
    <message>
      <source>The table's part is gone. Choose another.</source>
      <translation>Детали этой таблицы больше нет. Выберите другую.</translation>
    </message>
    <message>
      <source>No link has a tolerance yet. Allocate and apply first.</source>
      <translation>Ни у одного звена ещё нет допуска. Сначала назначьте и примените допуски.</translation>
    </message>
    <message>
      <source>No open chain gives a size of {file} a tolerance. Open the assembly that has the chains, and apply them.</source>
      <translation>Ни одна открытая цепь не задаёт допуск размерам из {file}. Откройте сборку с цепями и примените их.</translation>
    </message>
    <message>
      <source>Table of fits</source>
      <translation>Таблица допусков</translation>
    </message>
    <message>
      <source>The page shows no part. Insert a view first.</source>
      <translation>На листе нет детали. Сначала вставьте вид.</translation>
    </message>
    <message>
      <source>Give one of the parts that the page shows: {names}.</source>
      <translation>Укажите одну из деталей на листе: {names}.</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Имя</translation>
    </message>
    <message>
      <source>Part</source>
      <translation>Деталь</translation>
    </message>
    <message>
      <source>Size, {unit}</source>
      <translation>Размер, {unit}</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>Поле</translation>
    </message>
    <message>
      <source>Deviations</source>
      <translation>Отклонения</translation>
    </message>
    <message>
      <source>{name} symbol</source>
      <translation>Обозначение {name}</translation>
    </message>
    <message>
      <source>Symbols</source>
      <translation>Обозначения</translation>
    </message>
    <message>
      <source>The fits that DimChain last applied to this part</source>
      <translation>Допуски, которые DimChain последний раз применил к этой детали</translation>
    </message>
    <message>
      <source>It may show another size. If it shows this one, type the tolerance there.</source>
      <translation>Возможно, он показывает другой размер. Если именно этот, впишите допуск вручную.</translation>
    </message>
    <message>
      <source>Power</source>
      <translation>Степенная</translation>
    </message>
    <message>
      <source>Exponential</source>
      <translation>Экспоненциальная</translation>
    </message>
    <message>
      <source>Logarithmic</source>
      <translation>Логарифмическая</translation>
    </message>
    <message>
      <source>Tolerance, {unit}</source>
      <translation>Допуск, {unit}</translation>
    </message>
    <message>
      <source>Cost</source>
      <translation>Затраты</translation>
    </message>
    <message>
      <source>Closing tolerance added, {unit}</source>
      <translation>Добавка к допуску замыкающего звена, {unit}</translation>
    </message>
    <message>
      <source>Cost, % of today's</source>
      <translation>Затраты, % от текущих</translation>
    </message>
    <message>
      <source>Calculated</source>
      <translation>Рассчитал</translation>
    </message>
    <message>
      <source>Closing link</source>
      <translation>Замыкающее звено</translation>
    </message>
    <message>
      <source>Assemblies, %</source>
      <translation>Сборки, %</translation>
    </message>
    <message>
      <source>Share of the closing link, %</source>
      <translation>Вклад в замыкающее звено, %</translation>
    </message>
    <message>
      <source>Its cost data is damaged. Enter it again.</source>
      <translation>Данные о затратах повреждены. Введите их заново.</translation>
    </message>
    <message>
      <source>Give the name of a file.</source>
      <translation>Укажите имя файла.</translation>
    </message>
    <message>
      <source>The file {path} cannot be used: {reason}.</source>
      <translation>Файл {path} нельзя использовать: {reason}.</translation>
    </message>
    <message>
      <source>PDF cannot be written here. Write the report as HTML.</source>
      <translation>Запись PDF здесь недоступна. Сохраните отчёт в HTML.</translation>
    </message>
    <message>
      <source>Page {number} of {count}</source>
      <translation>Страница {number} из {count}</translation>
    </message>
    <message>
      <source>Operation</source>
      <translation>Операция</translation>
    </message>
    <message>
      <source>Surface</source>
      <translation>Поверхность</translation>
    </message>
    <message>
      <source>Upper</source>
      <translation>Верхнее</translation>
    </message>
    <message>
      <source>Lower</source>
      <translation>Нижнее</translation>
    </message>
    <message>
      <source>Least stock</source>
      <translation>Мин. припуск</translation>
    </message>
    <message>
      <source>Most stock</source>
      <translation>Макс. припуск</translation>
    </message>
    <message>
      <source>Blank</source>
      <translation>Заготовка</translation>
    </message>
    <message>
      <source>{surface}, plating</source>
      <translation>{surface}, покрытие</translation>
    </message>
    <message>
      <source>{surface}, case depth</source>
      <translation>{surface}, глубина слоя</translation>
    </message>
    <message>
      <source>{size}, depth</source>
      <translation>{size}, глубина</translation>
    </message>
    <message>
      <source>Finished part</source>
      <translation>Готовая деталь</translation>
    </message>
    <message>
      <source>Only shims, fitting and sorting can be saved.</source>
      <translation>Сохранить можно только набор прокладок, пригонку и селективную сборку.</translation>
    </message>
    <message>
      <source>What closes it at assembly is damaged. Choose it again.</source>
      <translation>Данные о способе достижения точности при сборке повреждены. Выберите его заново.</translation>
    </message>
    <message>
      <source>Sizes by part</source>
      <translation>Размеры по деталям</translation>
    </message>
    <message>
      <source>Without a verdict, and so left out: {chains}.</source>
      <translation>Без заключения и потому не включены: {chains}.</translation>
    </message>
    <message>
      <source>Where</source>
      <translation>Где</translation>
    </message>
    <message>
      <source>Chains</source>
      <translation>Цепи</translation>
    </message>
    <message>
      <source>Datum or frame</source>
      <translation>База или рамка</translation>
    </message>
    <message>
      <source>A rival loop of {name}, taken alone and judged only by the limits that it can break. The verdict on the gap is that of {name}.</source>
      <translation>Конкурирующий контур цепи {name}, взятый отдельно и проверенный только по тем пределам, которые он может нарушить. Заключение по зазору дано для {name}.</translation>
    </message>
    <message>
      <source>Links</source>
      <translation>Звенья</translation>
    </message>
    <message>
      <source>Ratio</source>
      <translation>Перед. отн.</translation>
    </message>
    <message>
      <source>Share</source>
      <translation>Вклад</translation>
    </message>
    <message>
      <source>At the operating temperatures</source>
      <translation>При рабочих температурах</translation>
    </message>
    <message>
      <source>Temperature</source>
      <translation>Температура</translation>
    </message>
    <message>
      <source>Min</source>
      <translation>Мин.</translation>
    </message>
    <message>
      <source>Max</source>
      <translation>Макс.</translation>
    </message>
    <message>
      <source>Rival loops</source>
      <translation>Конкурирующие контуры</translation>
    </message>
    <message>
      <source>Sizes</source>
      <translation>Размеры</translation>
    </message>
    <message>
      <source>Nominal</source>
      <translation>Номинал</translation>
    </message>
    <message>
      <source>Taken alone</source>
      <translation>Отдельно</translation>
    </message>
    <message>
      <source>Method and assumptions</source>
      <translation>Метод и допущения</translation>
    </message>
    <message>
      <source>The contact that comes first decides the gap. The verdict takes in the rival loops, and adds up their rejects. The links, shares and charts are those of this loop alone.</source>
      <translation>Зазор определяет тот контакт, который наступает первым. Заключение учитывает конкурирующие контуры и суммирует их брак. Звенья, доли и графики относятся только к этому контуру.</translation>
    </message>
    <message>
      <source>The reject rate is an estimate: at 95 % confidence it is {least} to {most}.</source>
      <translation>Доля брака — оценка: с доверительной вероятностью 95 % она от {least} до {most}.</translation>
    </message>
    <message>
      <source>The limits are estimates, and are moved outwards by {amount} for their error.</source>
      <translation>Пределы — оценки и расширены на {amount} с учётом их погрешности.</translation>
    </message>
    <message>
      <source>Required: {limits}.</source>
      <translation>Требуется: {limits}.</translation>
    </message>
    <message>
      <source>Required: {limits}. Nominal: {size}.</source>
      <translation>Требуется: {limits}. Номинал: {size}.</translation>
    </message>
    <message>
      <source>Required: {limits}. Nominal of this loop: {size}; see also its rivals.</source>
      <translation>Требуется: {limits}. Номинал этого контура: {size}; см. также конкурирующие.</translation>
    </message>
    <message>
      <source>from its sizes</source>
      <translation>по своим размерам</translation>
    </message>
    <message>
      <source>fixed</source>
      <translation>задано</translation>
    </message>
    <message>
      <source>It is closed at assembly, for any parts that are within their limits.</source>
      <translation>Точность достигается при сборке для любых годных деталей.</translation>
    </message>
    <message>
      <source>Worst case: it holds for any parts that are within their limits.</source>
      <translation>Метод максимума-минимума: точность обеспечивается для любых годных деталей.</translation>
    </message>
    <message>
      <source>{method}, at {t:.3g} standard deviations: sizes vary independently, and some assemblies may fall outside.</source>
      <translation>Метод: {method}, коэффициент риска t = {t:.3g}. Размеры независимы, часть сборок может выйти за пределы.</translation>
    </message>
    <message>
      <source>The closing value is {formula}; the ratios are its sensitivities.</source>
      <translation>Замыкающее звено: {formula}; передаточные отношения — его частные производные.</translation>
    </message>
    <message>
      <source>measured on the model</source>
      <translation>измеряется на модели</translation>
    </message>
    <message>
      <source>mean shift {shift:g}</source>
      <translation>смещение среднего {shift:g}</translation>
    </message>
    <message>
      <source>Scatter: {shapes}.</source>
      <translation>Распределения: {shapes}.</translation>
    </message>
    <message>
      <source>The made sizes cost {cost:.4g} together. Without cost data a cost is relative: tolerance unit / tolerance.</source>
      <translation>Суммарные затраты на изготавливаемые размеры: {cost:.4g}. Если данных о затратах нет, они относительные: единица допуска / допуск.</translation>
    </message>
    <message>
      <source>Parts are rigid, and shift and tilt within their zones and their play. The ratios are levers in the worst case. Only sets of parts that go together count; form does not.</source>
      <translation>Детали жёсткие; они смещаются и наклоняются в пределах полей допусков и люфтов. Передаточные отношения — это рычаги в худшем случае. Учтены только собирающиеся комплекты; форма не учтена.</translation>
    </message>
    <message>
      <source>Parts are rigid. Frames count along one direction, so nothing tilts.</source>
      <translation>Детали жёсткие. Рамки допусков учтены вдоль одного направления, поэтому наклонов нет.</translation>
    </message>
    <message>
      <source>Parts are rigid. Errors of form and position count only where they are links.</source>
      <translation>Детали жёсткие. Отклонения формы и расположения учтены только там, где они заданы звеньями.</translation>
    </message>
    <message>
      <source>In a zone t wide a feature scatters normally, with σ = t/6 in each direction. Play is taken up anywhere.</source>
      <translation>В поле шириной t элемент рассеивается нормально, с σ = t/6 в каждом направлении. Люфт выбирается произвольно.</translation>
    </message>
    <message>
      <source>Bolt patterns</source>
      <translation>Группы крепёжных отверстий</translation>
    </message>
    <message>
      <source>Left out or taken as perfect</source>
      <translation>Не учтено или принято идеальным</translation>
    </message>
    <message>
      <source>Frames and play</source>
      <translation>Рамки допусков и люфты</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Вид</translation>
    </message>
    <message>
      <source>In the worst case</source>
      <translation>В худшем случае</translation>
    </message>
    <message>
      <source>Lies flat, and follows its seat's tilt</source>
      <translation>Прилегает и повторяет наклон опоры</translation>
    </message>
    <message>
      <source>Rests on the highest point</source>
      <translation>Опирается на высшую точку</translation>
    </message>
    <message>
      <source>Held: nothing moves between the two</source>
      <translation>Скреплено: взаимных смещений нет</translation>
    </message>
    <message>
      <source>Free within its play</source>
      <translation>Свободно в пределах зазора</translation>
    </message>
    <message>
      <source>Centred</source>
      <translation>По центру</translation>
    </message>
    <message>
      <source>Pushed to one side</source>
      <translation>Прижато к одной стороне</translation>
    </message>
    <message>
      <source>Pressed or screwed in</source>
      <translation>Запрессовано или ввёрнуто</translation>
    </message>
    <message>
      <source>{mode}; it pivots</source>
      <translation>{mode}; допускает наклон</translation>
    </message>
    <message>
      <source>Joints</source>
      <translation>Сопряжения</translation>
    </message>
    <message>
      <source>Feature</source>
      <translation>Элемент</translation>
    </message>
    <message>
      <source>Mate</source>
      <translation>Парный элемент</translation>
    </message>
    <message>
      <source>Taken as</source>
      <translation>Принято как</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Значение</translation>
    </message>
    <message>
      <source>At the point</source>
      <translation>В точке</translation>
    </message>
    <message>
      <source>{part} turns by</source>
      <translation>Поворот детали {part}</translation>
    </message>
    <message>
      <source>Worst case in 3D</source>
      <translation>Худший случай в 3D</translation>
    </message>
    <message>
      <source>Least</source>
      <translation>Наименьший</translation>
    </message>
    <message>
      <source>Greatest</source>
      <translation>Наибольший</translation>
    </message>
    <message>
      <source>Turns are against {part}, in one of the assemblies that reach the value.</source>
      <translation>Повороты даны относительно {part}, в одной из сборок, где достигается это значение.</translation>
    </message>
    <message>
      <source>Standard deviation</source>
      <translation>Стандартное отклонение</translation>
    </message>
    <message>
      <source>Assemblies beyond the limits</source>
      <translation>Сборки вне пределов</translation>
    </message>
    <message>
      <source>{rate} ({least} to {most})</source>
      <translation>{rate} (от {least} до {most})</translation>
    </message>
    <message>
      <source>Sets of parts that do not go together</source>
      <translation>Несобирающиеся комплекты деталей</translation>
    </message>
    <message>
      <source>Statistics in 3D</source>
      <translation>Статистика в 3D</translation>
    </message>
    <message>
      <source>Estimate (range at 95 % confidence)</source>
      <translation>Оценка (интервал с доверием 95 %)</translation>
    </message>
    <message>
      <source>Checked</source>
      <translation>Проверил</translation>
    </message>
    <message>
      <source>Approved</source>
      <translation>Утвердил</translation>
    </message>
    <message>
      <source>Dimensional chains: {title}</source>
      <translation>Размерные цепи: {title}</translation>
    </message>
    <message>
      <source>Model: {file}</source>
      <translation>Модель: {file}</translation>
    </message>
    <message>
      <source>{date}. Lengths are in {unit}, at 20 °C. Classes are those of ISO 286.</source>
      <translation>{date}. Длины даны в {unit}, при 20 °C. Поля допусков — по ISO 286.</translation>
    </message>
    <message>
      <source>Chain</source>
      <translation>Цепь</translation>
    </message>
    <message>
      <source>State</source>
      <translation>Состояние</translation>
    </message>
    <message>
      <source>Details</source>
      <translation>Подробности</translation>
    </message>
    <message>
      <source>Full name</source>
      <translation>Ф. И. О.</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>Дата</translation>
    </message>
    <message>
      <source>Signature</source>
      <translation>Подпись</translation>
    </message>
    <message>
      <source>The verdict on the gap is that of {name}.</source>
      <translation>Заключение по зазору дано для {name}.</translation>
    </message>
    <message>
      <source>{method}. Stock and layers are per side.</source>
      <translation>{method}. Припуски и слои — на сторону.</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Слой</translation>
    </message>
    <message>
      <source>On the finished part</source>
      <translation>На готовой детали</translation>
    </message>
    <message>
      <source>The circled gap, × {times}</source>
      <translation>Обведённый зазор, × {times}</translation>
    </message>
    <message>
      <source>basic</source>
      <translation>точный</translation>
    </message>
    <message>
      <source>It applies all over the part, not to particular faces.</source>
      <translation>Относится ко всей поверхности детали, а не к отдельным граням.</translation>
    </message>
    <message>
      <source>It lies on a mesh, not on exact faces.</source>
      <translation>Относится к сетке, а не к точным граням.</translation>
    </message>
    <message>
      <source>It lies on edges, curves or points, not on faces.</source>
      <translation>Относится к рёбрам, кривым или точкам, а не к граням.</translation>
    </message>
    <message>
      <source>The file does not tie it to any face.</source>
      <translation>В файле нет привязки ни к одной грани.</translation>
    </message>
    <message>
      <source>It lies on geometry constructed from faces, such as a tangent or an intersection.</source>
      <translation>Относится к геометрии, построенной по граням, например к касательной или пересечению.</translation>
    </message>
    <message>
      <source>Its kind is unknown.</source>
      <translation>Неизвестный вид.</translation>
    </message>
    <message>
      <source>#{number} is not a datum.</source>
      <translation>#{number} не является базой.</translation>
    </message>
    <message>
      <source>The datum #{number} has no letter.</source>
      <translation>У базы #{number} нет буквы.</translation>
    </message>
    <message>
      <source>It is given by datum targets, not by faces.</source>
      <translation>Задана участками базирования, а не гранями.</translation>
    </message>
    <message>
      <source>Its datums are not given as one system.</source>
      <translation>Базы не заданы как один комплект.</translation>
    </message>
    <message>
      <source>It asks for both maximum and least material.</source>
      <translation>Одновременно заданы требования максимума и минимума материала.</translation>
    </message>
    <message>
      <source>The file defines #{number} twice. Export it again.</source>
      <translation>#{number} определён в файле дважды. Экспортируйте файл заново.</translation>
    </message>
    <message>
      <source>#{number} is referred to, but missing.</source>
      <translation>На #{number} есть ссылка, но в файле его нет.</translation>
    </message>
    <message>
      <source>The file's references are too tangled to follow.</source>
      <translation>Ссылки в файле слишком запутаны, чтобы их проследить.</translation>
    </message>
    <message>
      <source>#{number} does not hold what its type requires.</source>
      <translation>Содержимое #{number} не соответствует его типу.</translation>
    </message>
    <message>
      <source>Geometric tolerance</source>
      <translation>Геометрический допуск</translation>
    </message>
    <message>
      <source>The file gives it no value.</source>
      <translation>В файле не указано значение.</translation>
    </message>
    <message>
      <source>Its value is negative.</source>
      <translation>Значение отрицательно.</translation>
    </message>
    <message>
      <source>Its modifier “{modifier}” is not understood.</source>
      <translation>Модификатор «{modifier}» не распознан.</translation>
    </message>
    <message>
      <source>Its value holds per unit of length or area, not for the whole face.</source>
      <translation>Значение задано на единицу длины или площади, а не на всю грань.</translation>
    </message>
    <message>
      <source>Its zone is unequally disposed about the face.</source>
      <translation>Поле допуска расположено несимметрично относительно грани.</translation>
    </message>
    <message>
      <source>Its bonus is capped at a maximum value.</source>
      <translation>Зависимый допуск ограничен наибольшим значением.</translation>
    </message>
    <message>
      <source>Its face #{number} is in no shape.</source>
      <translation>Грань #{number} не входит ни в одну форму.</translation>
    </message>
    <message>
      <source>Its face #{number} has no unit of length.</source>
      <translation>Для грани #{number} не задана единица длины.</translation>
    </message>
    <message>
      <source>A value is too large to be meant.</source>
      <translation>Значение неправдоподобно велико.</translation>
    </message>
    <message>
      <source>#{number} is not a known unit of angle.</source>
      <translation>#{number} не является известной единицей угла.</translation>
    </message>
    <message>
      <source>#{number} is not a known unit of length.</source>
      <translation>#{number} не является известной единицей длины.</translation>
    </message>
    <message>
      <source>#{number} is not a measure.</source>
      <translation>#{number} не является величиной.</translation>
    </message>
    <message>
      <source>The file is malformed: {fault} Export it again.</source>
      <translation>Файл повреждён: {fault} Экспортируйте его заново.</translation>
    </message>
    <message>
      <source>An assembly contains itself. Export it again.</source>
      <translation>Сборка содержит саму себя. Экспортируйте её заново.</translation>
    </message>
    <message>
      <source>Its assembly has over {levels} levels or {count} parts. Export it in pieces.</source>
      <translation>В сборке больше {levels} уровней или {count} деталей. Экспортируйте её по частям.</translation>
    </message>
    <message>
      <source>The file is over {most} MB. Export its parts one by one.</source>
      <translation>Файл больше {most} МБ. Экспортируйте детали по одной.</translation>
    </message>
    <message>
      <source>Its annotations are only drawn, as lines with no values behind them. Export it as AP242 with semantic PMI.</source>
      <translation>Аннотации только нарисованы линиями, значений за ними нет. Экспортируйте в AP242 с семантическими PMI.</translation>
    </message>
    <message>
      <source>It carries no tolerances. Export it as AP242 with semantic PMI.</source>
      <translation>Допусков в нём нет. Экспортируйте в AP242 с семантическими PMI.</translation>
    </message>
    <message>
      <source>The file</source>
      <translation>Файл</translation>
    </message>
    <message>
      <source>Diameter</source>
      <translation>Диаметр</translation>
    </message>
    <message>
      <source>Radius</source>
      <translation>Радиус</translation>
    </message>
    <message>
      <source>Angle</source>
      <translation>Угол</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>Расстояние</translation>
    </message>
    <message>
      <source>It is more than a full turn: the file has its unit wrong.</source>
      <translation>Угол больше полного оборота: в файле неверно указана единица.</translation>
    </message>
    <message>
      <source>It has only one of its two limits.</source>
      <translation>Задан только один из двух предельных размеров.</translation>
    </message>
    <message>
      <source>Its lower deviation {lower} is not below its upper one, {upper}.</source>
      <translation>Нижнее отклонение {lower} не меньше верхнего, {upper}.</translation>
    </message>
    <message>
      <source>Its class “{text}” is not one ISO 286 class.</source>
      <translation>«{text}» не является одним классом допуска по ISO 286.</translation>
    </message>
    <message>
      <source>The file gives it values that contradict each other.</source>
      <translation>Значения в файле противоречат друг другу.</translation>
    </message>
    <message>
      <source>The file is compressed. Unpack it first.</source>
      <translation>Файл сжат. Сначала распакуйте его.</translation>
    </message>
    <message>
      <source>This is not a STEP file: it does not begin with ISO-10303-21.</source>
      <translation>Это не файл STEP: он не начинается с ISO-10303-21.</translation>
    </message>
    <message>
      <source>The file is cut off, or a text in it is never closed. Export or copy it again.</source>
      <translation>Файл оборван, или в нём не закрыта строка текста. Экспортируйте или скопируйте его заново.</translation>
    </message>
    <message>
      <source>The file has no DATA section. Export it again.</source>
      <translation>В файле нет раздела DATA. Экспортируйте его заново.</translation>
    </message>
    <message>
      <source>The file nests brackets more than {most} deep. Export it again.</source>
      <translation>Вложенность скобок в файле больше {most}. Экспортируйте его заново.</translation>
    </message>
    <message>
      <source>The file is malformed at or just after {record}. Export it again.</source>
      <translation>Файл повреждён в записи {record} или сразу после неё. Экспортируйте его заново.</translation>
    </message>
    <message>
      <source>The file's DATA section is malformed. Export it again.</source>
      <translation>Раздел DATA в файле повреждён. Экспортируйте файл заново.</translation>
    </message>
    <message>
      <source>A length cannot stand for an angle, nor the reverse. Correct the unit.</source>
      <translation>Длина не может заменять угол, и наоборот. Исправьте единицу.</translation>
    </message>
    <message>
      <source>{text} is a fraction, but the unit is not inches. State it.</source>
      <translation>{text} — дробь, но единица не дюймы. Укажите её.</translation>
    </message>
    <message>
      <source>Row {row}</source>
      <translation>Строка {row}</translation>
    </message>
    <message>
      <source>Row {row}, column {letter} ({title})</source>
      <translation>Строка {row}, столбец {letter} ({title})</translation>
    </message>
    <message>
      <source>{text} is not understood. Use one of: {choices}.</source>
      <translation>Значение {text} не распознано. Допустимы: {choices}.</translation>
    </message>
    <message>
      <source>{text} is not a number.</source>
      <translation>{text} — не число.</translation>
    </message>
    <message>
      <source>By {title}, some links stand several times in a row. Leave that column out if they stand side by side.</source>
      <translation>По столбцу {title} некоторые звенья стоят несколько раз подряд. Исключите этот столбец, если они стоят параллельно.</translation>
    </message>
    <message>
      <source>The link has no name. Give it one.</source>
      <translation>У звена нет имени. Укажите его.</translation>
    </message>
    <message>
      <source>No column names the links, so they are named after their rows.</source>
      <translation>Ни один столбец не называет звенья, поэтому они названы по строкам.</translation>
    </message>
    <message>
      <source>It differs from row {row} of the same chain. Make them equal.</source>
      <translation>Значение отличается от строки {row} той же цепи. Сделайте их одинаковыми.</translation>
    </message>
    <message>
      <source>It differs from the limit that is stated outside the table.</source>
      <translation>Отличается от предела, указанного вне таблицы.</translation>
    </message>
    <message>
      <source>ID</source>
      <translation>Номер</translation>
    </message>
    <message>
      <source>Description</source>
      <translation>Описание</translation>
    </message>
    <message>
      <source>Increasing sizes</source>
      <translation>Увеличивающие размеры</translation>
    </message>
    <message>
      <source>Decreasing sizes</source>
      <translation>Уменьшающие размеры</translation>
    </message>
    <message>
      <source>Direction</source>
      <translation>Направление</translation>
    </message>
    <message>
      <source>Sensitivity</source>
      <translation>Передаточное отношение</translation>
    </message>
    <message>
      <source>Quantity</source>
      <translation>Количество</translation>
    </message>
    <message>
      <source>Tolerance, as written</source>
      <translation>Допуск, как записан</translation>
    </message>
    <message>
      <source>± tolerance</source>
      <translation>Допуск ±</translation>
    </message>
    <message>
      <source>Whole tolerance, centred</source>
      <translation>Полный допуск, симметрично</translation>
    </message>
    <message>
      <source>Upper deviation</source>
      <translation>Верхнее отклонение</translation>
    </message>
    <message>
      <source>Lower deviation, signed</source>
      <translation>Нижнее отклонение со знаком</translation>
    </message>
    <message>
      <source>Tolerance below the size</source>
      <translation>Допуск вниз от размера</translation>
    </message>
    <message>
      <source>Least size</source>
      <translation>Наименьший размер</translation>
    </message>
    <message>
      <source>Greatest size</source>
      <translation>Наибольший размер</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>Единица</translation>
    </message>
    <message>
      <source>Whether the row counts</source>
      <translation>Учитывается ли строка</translation>
    </message>
    <message>
      <source>{one} and {two} hold limit sizes, and are read as Min and Max.</source>
      <translation>В {one} и {two} предельные размеры: они прочитаны как Min и Max.</translation>
    </message>
    <message>
      <source>{one} and {two} hold deviations, and are read as such.</source>
      <translation>В {one} и {two} отклонения: так они и прочитаны.</translation>
    </message>
    <message>
      <source>{title} has no signs. It is read as below the nominal.</source>
      <translation>В {title} нет знаков. Значения отсчитаны вниз от номинала.</translation>
    </message>
    <message>
      <source>{title} has no signs. It is read as above the nominal.</source>
      <translation>В {title} нет знаков. Значения отсчитаны вверх от номинала.</translation>
    </message>
    <message>
      <source>Only some cells of {title} have a sign. The others are read as below the nominal.</source>
      <translation>В {title} знак есть не у всех ячеек. Остальные отсчитаны вниз от номинала.</translation>
    </message>
    <message>
      <source>Give rows by their numbers, from 1.</source>
      <translation>Задайте строки их номерами, начиная с 1.</translation>
    </message>
    <message>
      <source>Give the columns like {{"B": "nominal", "Notes": None}}.</source>
      <translation>Задайте столбцы так: {{"B": "nominal", "Notes": None}}.</translation>
    </message>
    <message>
      <source>column</source>
      <translation>столбец</translation>
    </message>
    <message>
      <source>The table has no row {row}.</source>
      <translation>В таблице нет строки {row}.</translation>
    </message>
    <message>
      <source>Row {row}: the columns {one} and {other} mean the same. Rename or remove one.</source>
      <translation>Строка {row}: столбцы {one} и {other} означают одно и то же. Переименуйте или удалите один.</translation>
    </message>
    <message>
      <source>No column was taken for the sizes. Say which holds them.</source>
      <translation>Ни один столбец не принят за размеры. Укажите, в каком они.</translation>
    </message>
    <message>
      <source>No header row was found. Name the columns, such as Name, Nominal, Direction, Tolerance.</source>
      <translation>Строка заголовков не найдена. Назовите столбцы, например: Имя, Номинал, Направление, Допуск.</translation>
    </message>
    <message>
      <source>Two columns are taken for the same thing. Change one.</source>
      <translation>Два столбца приняты за одно и то же. Измените один.</translation>
    </message>
    <message>
      <source>The table has no column {name}.</source>
      <translation>В таблице нет столбца {name}.</translation>
    </message>
    <message>
      <source>The title names units, but not which column is in which. Put each unit in its column's header.</source>
      <translation>В названии таблицы указаны единицы, но неясно, к каким столбцам они относятся. Укажите единицу в заголовке каждого столбца.</translation>
    </message>
    <message>
      <source>as you chose</source>
      <translation>по вашему выбору</translation>
    </message>
    <message>
      <source>Row {row}, column {letter}: there are more cells than columns. A decimal comma needs quotes, or semicolons between cells.</source>
      <translation>Строка {row}, столбец {letter}: ячеек больше, чем столбцов. Числа с десятичной запятой берите в кавычки или разделяйте ячейки точкой с запятой.</translation>
    </message>
    <message>
      <source>Row {row}: {label} states a limit anew, with another value. Leave one out.</source>
      <translation>Строка {row}: {label} повторно задаёт предел с другим значением. Исключите одно.</translation>
    </message>
    <message>
      <source>Row {row}: {label} is taken as a limit of the closing link.</source>
      <translation>Строка {row}: {label} принято за предел замыкающего звена.</translation>
    </message>
    <message>
      <source>it has numbers above the header that are not used</source>
      <translation>в ней над заголовком есть неиспользованные числа</translation>
    </message>
    <message>
      <source>Columns with numbers that are not used: {names}.</source>
      <translation>Неиспользованные столбцы с числами: {names}.</translation>
    </message>
    <message>
      <source>Columns with words that are not used: {names}.</source>
      <translation>Неиспользованные столбцы со словами: {names}.</translation>
    </message>
    <message>
      <source>Column {name} is taken for: {meaning}.</source>
      <translation>Столбец {name} принят за: {meaning}.</translation>
    </message>
    <message>
      <source>Left out, row {rows}: {reason}.</source>
      <translation>Пропущена строка {rows}: {reason}.</translation>
    </message>
    <message>
      <source>Row {rows} is hidden, but is read as a link.</source>
      <translation>Строка {rows} скрыта, но прочитана как звено.</translation>
    </message>
    <message>
      <source>No unit is stated, so the sizes are taken as mm, not inches.</source>
      <translation>Единица не указана, поэтому размеры приняты в мм, а не в дюймах.</translation>
    </message>
    <message>
      <source>Row {rows} states no unit, and is taken as mm.</source>
      <translation>В строке {rows} единица не указана; приняты мм.</translation>
    </message>
    <message>
      <source>it is switched off</source>
      <translation>она выключена</translation>
    </message>
    <message>
      <source>it has no size</source>
      <translation>в ней нет размера</translation>
    </message>
    <message>
      <source>its quantity is 0</source>
      <translation>её количество равно 0</translation>
    </message>
    <message>
      <source>Give a whole quantity from 1 to {most}.</source>
      <translation>Задайте целое количество от 1 до {most}.</translation>
    </message>
    <message>
      <source>A negative size leaves its direction or its deviations in doubt. Give it as positive, with a direction.</source>
      <translation>При отрицательном размере неясны его направление или отклонения. Укажите положительный размер и направление.</translation>
    </message>
    <message>
      <source>It contradicts the column that the size is in. Correct one.</source>
      <translation>Противоречит столбцу, в котором стоит размер. Исправьте одно из двух.</translation>
    </message>
    <message>
      <source>Its sign contradicts the direction. Correct one.</source>
      <translation>Знак противоречит направлению. Исправьте одно из двух.</translation>
    </message>
    <message>
      <source>The size is both increasing and decreasing. Keep one.</source>
      <translation>Размер одновременно увеличивающий и уменьшающий. Оставьте одно.</translation>
    </message>
    <message>
      <source>The link has no size. Give one, or remove the row.</source>
      <translation>У звена нет размера. Укажите его или удалите строку.</translation>
    </message>
    <message>
      <source>It is above the greatest size. Swap the two.</source>
      <translation>Больше наибольшего размера. Поменяйте их местами.</translation>
    </message>
    <message>
      <source>{text} could be ± that, or the whole tolerance. Write it with ±, or give both deviations.</source>
      <translation>{text} может означать и отклонения ±, и весь допуск. Запишите значение с ± или укажите оба отклонения.</translation>
    </message>
    <message>
      <source>Only one limit size is given. Give both.</source>
      <translation>Задан только один предельный размер. Задайте оба.</translation>
    </message>
    <message>
      <source>It states another size than the row does. Correct one.</source>
      <translation>Здесь указан не тот размер, что в строке. Исправьте один из них.</translation>
    </message>
    <message>
      <source>It disagrees with the row's other tolerance. Correct or remove one.</source>
      <translation>Значение противоречит другому допуску в строке. Исправьте или удалите один из них.</translation>
    </message>
    <message>
      <source>Both deviations are the same. Give the lower one with its sign.</source>
      <translation>Оба отклонения одинаковы. Укажите нижнее со знаком.</translation>
    </message>
    <message>
      <source>The deviations are too large for the size. If they are in µm, say so in the header; if they are limits, name the columns Min and Max.</source>
      <translation>Отклонения слишком велики для этого размера. Если они в мкм, укажите это в заголовке; если это предельные размеры, назовите столбцы «Мин» и «Макс».</translation>
    </message>
    <message>
      <source>Imported</source>
      <translation>Импорт</translation>
    </message>
    <message>
      <source>Sheet {name}: </source>
      <translation>Лист {name}: </translation>
    </message>
    <message>
      <source>Say which sheet to read: {names}.</source>
      <translation>Укажите, какой лист читать: {names}.</translation>
    </message>
    <message>
      <source>Only sheet {name} is read, and not {others}.</source>
      <translation>Прочитан только лист {name}, но не {others}.</translation>
    </message>
    <message>
      <source>Row {row} equals the sum of those above, but is taken for a link.</source>
      <translation>Строка {row} равна сумме предыдущих, но принята за звено.</translation>
    </message>
    <message>
      <source>{middle} ±{half}, or ±{rss} by RSS</source>
      <translation>{middle} ±{half}, или ±{rss} по вероятностному методу</translation>
    </message>
    <message>
      <source>a result; the links give {ours}</source>
      <translation>это результат; звенья дают {ours}</translation>
    </message>
    <message>
      <source>a result, which agrees with ours: {ours}</source>
      <translation>это результат, он совпадает с нашим: {ours}</translation>
    </message>
    <message>
      <source>a result, {theirs}, which does not agree with ours: {ours}</source>
      <translation>это результат, {theirs}, он не совпадает с нашим: {ours}</translation>
    </message>
    <message>
      <source>The table is over the limit of 5 MB and 20,000 rows. Split it.</source>
      <translation>Таблица превышает ограничение в 5 МБ и 20 000 строк. Разделите её.</translation>
    </message>
    <message>
      <source>Row {row}: a byte does not belong in UTF-8 text. Save the file again.</source>
      <translation>Строка {row}: байт, недопустимый в тексте UTF-8. Сохраните файл заново.</translation>
    </message>
    <message>
      <source>The file is not text in {encoding}. Save it as UTF-8.</source>
      <translation>Файл не является текстом в кодировке {encoding}. Сохраните его в UTF-8.</translation>
    </message>
    <message>
      <source>The file does not state its encoding. It is read as {page}.</source>
      <translation>Кодировка в файле не указана. Он прочитан как {page}.</translation>
    </message>
    <message>
      <source>The file is not a table: {reason}.</source>
      <translation>Файл не является таблицей: {reason}.</translation>
    </message>
    <message>
      <source>Row {row}: the file does not show whether {western} or {cyrillic} is meant. Save it as UTF-8, or state its encoding.</source>
      <translation>Строка {row}: по файлу нельзя понять, имеется в виду {western} или {cyrillic}. Сохраните его в UTF-8 или укажите кодировку.</translation>
    </message>
    <message>
      <source>The decimal sign is a point or a comma.</source>
      <translation>Десятичный знак — точка или запятая.</translation>
    </message>
    <message>
      <source>It is in 3D, which a table cannot hold. Write a report instead.</source>
      <translation>Цепь считается в 3D, а таблица этого не вмещает. Создайте отчёт.</translation>
    </message>
    <message>
      <source>It is measured on the model, which a table cannot hold.</source>
      <translation>Цепь измеряется на модели, а это нельзя записать в таблицу.</translation>
    </message>
    <message>
      <source>The workbook unpacks to more than 30 MB. Copy the table into a new one.</source>
      <translation>В распакованном виде книга больше 30 МБ. Скопируйте таблицу в новую книгу.</translation>
    </message>
    <message>
      <source>The file is not a readable .xlsx workbook. Save it again, or as CSV.</source>
      <translation>Файл не читается как книга .xlsx. Сохраните его заново или в формате CSV.</translation>
    </message>
    <message>
      <source>It is damaged. Save the file again.</source>
      <translation>Он повреждён. Сохраните файл заново.</translation>
    </message>
    <message>
      <source>#not computed</source>
      <translation>#не вычислено</translation>
    </message>
    <message>
      <source>#a date</source>
      <translation>#дата</translation>
    </message>
    <message>
      <source>Worst case</source>
      <translation>Максимум-минимум</translation>
    </message>
    <message>
      <source>Statistical</source>
      <translation>Вероятностный</translation>
    </message>
    <message>
      <source>Modified RSS</source>
      <translation>Вероятн. с поправкой</translation>
    </message>
    <message>
      <source>best possible</source>
      <translation>оптимум</translation>
    </message>
    <message>
      <source>not proven best</source>
      <translation>оптимальность не доказана</translation>
    </message>
    <message>
      <source>within {percent:g} % of the best possible</source>
      <translation>в пределах {percent:g} % от оптимума</translation>
    </message>
    <message>
      <source>holds</source>
      <translation>обеспечено</translation>
    </message>
    <message>
      <source>fails</source>
      <translation>нарушено</translation>
    </message>
    <message>
      <source>incomplete</source>
      <translation>не заполнено</translation>
    </message>
    <message>
      <source>stale</source>
      <translation>устарело</translation>
    </message>
    <message>
      <source>broken</source>
      <translation>ошибка</translation>
    </message>
    <message>
      <source>Normal</source>
      <translation>Нормальное</translation>
    </message>
    <message>
      <source>Triangular</source>
      <translation>Треугольное (Симпсона)</translation>
    </message>
    <message>
      <source>Uniform</source>
      <translation>Равномерное</translation>
    </message>
    <message>
      <source>Truncated normal</source>
      <translation>Усечённое нормальное</translation>
    </message>
    <message>
      <source>Rayleigh</source>
      <translation>Рэлея</translation>
    </message>
    <message>
      <source>Measured</source>
      <translation>По измерениям</translation>
    </message>
    <message>
      <source>shims {sizes} ({tolerance})</source>
      <translation>прокладки {sizes} ({tolerance})</translation>
    </message>
    <message>
      <source>Choose {name} from a set of {count}.</source>
      <translation>Подбирать {name} из набора; число ступеней: {count}.</translation>
    </message>
    <message>
      <source>Fit {name}: remove {least} to {most} {unit}.</source>
      <translation>Пригонка {name}: снять от {least} до {most} {unit}.</translation>
    </message>
    <message>
      <source>Fit {name}: remove up to {most} {unit}.</source>
      <translation>Пригонять {name}: снимать до {most} {unit}.</translation>
    </message>
    <message>
      <source>Sort the parts into groups: {count}.</source>
      <translation>Сортировать детали; число групп: {count}.</translation>
    </message>
    <message>
      <source>Shim</source>
      <translation>Прокладка</translation>
    </message>
    <message>
      <source>Needed</source>
      <translation>Потребность</translation>
    </message>
    <message>
      <source>Fitting</source>
      <translation>Пригонка</translation>
    </message>
    <message>
      <source>Made to</source>
      <translation>Изготовить с откл.</translation>
    </message>
    <message>
      <source>Fitted</source>
      <translation>Доля с пригонкой</translation>
    </message>
    <message>
      <source>Unmatched in 1000</source>
      <translation>Без пары на 1000</translation>
    </message>
    <message>
      <source>Group</source>
      <translation>Группа</translation>
    </message>
    <message>
      <source>Fails: it is undefined within the tolerances.</source>
      <translation>Нарушено: в пределах допусков значение не всюду определено.</translation>
    </message>
    <message>
      <source>{least} to {most}</source>
      <translation>от {least} до {most}</translation>
    </message>
    <message>
      <source>Comes out at {span}. No limits are set.</source>
      <translation>Получается {span}. Пределы не заданы.</translation>
    </message>
    <message>
      <source>Holds: {span}.</source>
      <translation>Обеспечено: {span}.</translation>
    </message>
    <message>
      <source>Fails by {miss}: {span}.</source>
      <translation>Выход за предел на {miss}: {span}.</translation>
    </message>
    <message>
      <source>Margin {margin}</source>
      <translation>Запас {margin}</translation>
    </message>
    <message>
      <source>rejects {rate}</source>
      <translation>брак {rate}</translation>
    </message>
    <message>
      <source>linear model off by {error:.2g}</source>
      <translation>погрешность линейной модели {error:.2g}</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Автоматически</translation>
    </message>
    <message>
      <source>As modelled</source>
      <translation>Как в модели</translation>
    </message>
    <message>
      <source>Pushed open</source>
      <translation>Раздвинут</translation>
    </message>
    <message>
      <source>Pushed shut</source>
      <translation>Сжат</translation>
    </message>
    <message>
      <source>Lies flat</source>
      <translation>Прилегает</translation>
    </message>
    <message>
      <source>Touches</source>
      <translation>Касается</translation>
    </message>
    <message>
      <source>Free play</source>
      <translation>Свободный зазор</translation>
    </message>
    <message>
      <source>Pushed aside</source>
      <translation>Прижато вбок</translation>
    </message>
    <message>
      <source>Pressed</source>
      <translation>Запрессовано</translation>
    </message>
    <message>
      <source>Held together</source>
      <translation>Скреплено</translation>
    </message>
    <message>
      <source>Off</source>
      <translation>Выключено</translation>
    </message>
    <message>
      <source>On the diameter</source>
      <translation>На диаметр</translation>
    </message>
    <message>
      <source>On the radius</source>
      <translation>На радиус</translation>
    </message>
    <message>
      <source>Deviations in {fine} from Ø{size} {unit}.
The bore is on the left, in blue.</source>
      <translation>Отклонения в {fine} от Ø{size} {unit}.
Отверстие слева, синим.</translation>
    </message>
    <message>
      <source>Find gaps</source>
      <translation>Найти зазоры</translation>
    </message>
    <message>
      <source>List the clearances and fits of the assembly, or of the selected parts</source>
      <translation>Перечислить зазоры и посадки сборки или выбранных деталей</translation>
    </message>
    <message>
      <source>See inside</source>
      <translation>Заглянуть внутрь</translation>
    </message>
    <message>
      <source>Cut the view through the current gap, or restore it</source>
      <translation>Рассечь вид по текущему зазору или восстановить его</translation>
    </message>
    <message>
      <source>Start a chain by clicking the two faces of a gap</source>
      <translation>Создать размерную цепь, указав две грани зазора</translation>
    </message>
    <message>
      <source>Find the loop of sizes through the parts, from the two faces of a gap</source>
      <translation>Найти контур размеров через детали по двум граням зазора</translation>
    </message>
    <message>
      <source>New nonlinear chain</source>
      <translation>Новая нелинейная цепь</translation>
    </message>
    <message>
      <source>Start a chain whose closing value is a formula, or is measured on the model</source>
      <translation>Создать цепь, замыкающее звено которой задано формулой или измеряется на модели</translation>
    </message>
    <message>
      <source>Add sizes to the chain by clicking their faces, or from the selection</source>
      <translation>Добавить размеры в цепь, указав их грани, или из выделения</translation>
    </message>
    <message>
      <source>Name a datum on a part by clicking its faces</source>
      <translation>Обозначить базу на детали щелчками по её граням</translation>
    </message>
    <message>
      <source>Give faces a geometric tolerance, such as a position or a run-out</source>
      <translation>Задать граням допуск формы или расположения, например позицию или биение</translation>
    </message>
    <message>
      <source>Give a diameter or a width a tolerance of its own</source>
      <translation>Задать диаметру или ширине собственный допуск</translation>
    </message>
    <message>
      <source>Check whether the holes and fasteners with position tolerances always assemble</source>
      <translation>Проверить, всегда ли собираются отверстия и крепёж с позиционными допусками</translation>
    </message>
    <message>
      <source>Click a shaft or a bore, and choose its fit from what the joint is for</source>
      <translation>Щёлкните вал или отверстие и выберите посадку по назначению соединения</translation>
    </message>
    <message>
      <source>Allocate</source>
      <translation>Назначить</translation>
    </message>
    <message>
      <source>Find the cheapest fits that make the chain hold, and preview them</source>
      <translation>Найти самые дешёвые поля допусков, обеспечивающие точность цепи, и показать их</translation>
    </message>
    <message>
      <source>Verify</source>
      <translation>Проверить</translation>
    </message>
    <message>
      <source>Check the closing link against its limits</source>
      <translation>Проверить, укладывается ли замыкающее звено в пределы</translation>
    </message>
    <message>
      <source>Apply</source>
      <translation>Применить</translation>
    </message>
    <message>
      <source>Write the fits to the links and dimension the model</source>
      <translation>Записать посадки в звенья и проставить размеры на модели</translation>
    </message>
    <message>
      <source>Simulate</source>
      <translation>Моделировать</translation>
    </message>
    <message>
      <source>Show the closing link's distribution, and check it by Monte Carlo</source>
      <translation>Показать распределение замыкающего звена и проверить его методом Монте-Карло</translation>
    </message>
    <message>
      <source>Overview</source>
      <translation>Обзор</translation>
    </message>
    <message>
      <source>List every chain of the document with its state and margin</source>
      <translation>Показать все цепи документа с их состоянием и запасом</translation>
    </message>
    <message>
      <source>Add the table of fits to a drawing page</source>
      <translation>Добавить таблицу допусков на лист чертежа</translation>
    </message>
    <message>
      <source>Process plan</source>
      <translation>Техпроцесс</translation>
    </message>
    <message>
      <source>Work out the blank and every cut of a part, from a picked axis</source>
      <translation>Рассчитать размеры заготовки и операционные размеры детали вдоль указанной оси</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Отчёт</translation>
    </message>
    <message>
      <source>Write a report for a checker to sign, as PDF or HTML</source>
      <translation>Создать отчёт на подпись проверяющему, в PDF или HTML</translation>
    </message>
    <message>
      <source>Read parts from a STEP file, with the datums, frames and sizes that it carries</source>
      <translation>Прочитать детали из файла STEP вместе с его базами, рамками допусков и размерами</translation>
    </message>
    <message>
      <source>Read chains from a CSV or .xlsx file, or from the selected spreadsheet</source>
      <translation>Прочитать цепи из файла CSV или .xlsx либо из выбранной электронной таблицы</translation>
    </message>
    <message>
      <source>Write chains as CSV, or into a spreadsheet</source>
      <translation>Записать цепи в CSV или в электронную таблицу</translation>
    </message>
    <message>
      <source>Open example</source>
      <translation>Открыть пример</translation>
    </message>
    <message>
      <source>Open a gearbox whose chain is ready to allocate</source>
      <translation>Открыть редуктор с цепью, готовой к назначению допусков</translation>
    </message>
    <message>
      <source>Open process plan example</source>
      <translation>Открыть пример техпроцесса</translation>
    </message>
    <message>
      <source>Open a stepped shaft with its machining route</source>
      <translation>Открыть ступенчатый вал с маршрутом обработки</translation>
    </message>
    <message>
      <source>Open nonlinear example</source>
      <translation>Открыть пример нелинейной цепи</translation>
    </message>
    <message>
      <source>Open a one-way clutch whose contact angle is measured on its sketch</source>
      <translation>Открыть обгонную муфту, угол контакта которой измеряется на эскизе</translation>
    </message>
    <message>
      <source>Open 3D example</source>
      <translation>Открыть пример 3D</translation>
    </message>
    <message>
      <source>Open a shaft with an overhung gear and a doweled cover, with datums and frames</source>
      <translation>Открыть вал с консольной шестернёй и крышкой на штифтах, с базами и рамками допусков</translation>
    </message>
    <message>
      <source>Examples</source>
      <translation>Примеры</translation>
    </message>
    <message>
      <source>Dimensions updated on drawings: {count}.</source>
      <translation>Обновлено размеров на чертежах: {count}.</translation>
    </message>
    <message>
      <source>Left as they were: {count}.</source>
      <translation>Оставлено без изменений: {count}.</translation>
    </message>
    <message>
      <source>Sizes on no drawing: {count}.</source>
      <translation>Размеров, которых нет на чертежах: {count}.</translation>
    </message>
    <message>
      <source>Sizes with drawings out of reach: {count}.</source>
      <translation>Размеров с недоступными чертежами: {count}.</translation>
    </message>
    <message>
      <source>Datums and frames on drawings: {count}.</source>
      <translation>Базы и рамки на чертежах: {count}.</translation>
    </message>
    <message>
      <source>Datums and frames on no drawing: {count}.</source>
      <translation>Базы и рамки, которых нет на чертежах: {count}.</translation>
    </message>
    <message>
      <source>Datums and frames not written: {count}.</source>
      <translation>Базы и рамки, которые не записаны: {count}.</translation>
    </message>
    <message>
      <source>Links and frames on the drawings</source>
      <translation>Звенья и рамки на чертежах</translation>
    </message>
    <message>
      <source>Links on the drawings</source>
      <translation>Звенья на чертежах</translation>
    </message>
    <message>
      <source>Link</source>
      <translation>Звено</translation>
    </message>
    <message>
      <source>Dimension</source>
      <translation>Размер</translation>
    </message>
    <message>
      <source>Outcome</source>
      <translation>Итог</translation>
    </message>
    <message>
      <source>Link or frame</source>
      <translation>Звено или рамка</translation>
    </message>
    <message>
      <source>Dimension or view</source>
      <translation>Размер или вид</translation>
    </message>
    <message>
      <source>Add the dimension</source>
      <translation>Проставить размер</translation>
    </message>
    <message>
      <source>View</source>
      <translation>Вид</translation>
    </message>
    <message>
      <source>Written.</source>
      <translation>Записан.</translation>
    </message>
    <message>
      <source>Left. {reason}</source>
      <translation>Оставлен. {reason}</translation>
    </message>
    <message>
      <source>On no drawing. It can be added.</source>
      <translation>Нет на чертежах. Его можно проставить.</translation>
    </message>
    <message>
      <source>On no drawing.</source>
      <translation>Нет на чертежах.</translation>
    </message>
    <message>
      <source>Settings of {name}</source>
      <translation>Настройки: {name}</translation>
    </message>
    <message>
      <source>Formula</source>
      <translation>Формула</translation>
    </message>
    <message>
      <source>Risk factor t</source>
      <translation>Коэффициент риска t</translation>
    </message>
    <message>
      <source>Rejects per million</source>
      <translation>Брак на миллион</translation>
    </message>
    <message>
      <source>Statistical target</source>
      <translation>Вероятностный критерий</translation>
    </message>
    <message>
      <source>Temperatures, °C</source>
      <translation>Температуры, °C</translation>
    </message>
    <message>
      <source>Such as -20 20 80</source>
      <translation>Например, -20 20 80</translation>
    </message>
    <message>
      <source>Exact</source>
      <translation>Точные</translation>
    </message>
    <message>
      <source>Features without a frame</source>
      <translation>Элементы без рамки допуска</translation>
    </message>
    <message>
      <source>Faces touch within</source>
      <translation>Грани соприкасаются в пределах</translation>
    </message>
    <message>
      <source>Faces are parallel within</source>
      <translation>Грани параллельны в пределах</translation>
    </message>
    <message>
      <source>New formula chain</source>
      <translation>Новая цепь с формулой</translation>
    </message>
    <message>
      <source>The result is</source>
      <translation>Результат</translation>
    </message>
    <message>
      <source>A length</source>
      <translation>Длина</translation>
    </message>
    <message>
      <source>An angle</source>
      <translation>Угол</translation>
    </message>
    <message>
      <source>A number</source>
      <translation>Число</translation>
    </message>
    <message>
      <source>Then add a link for each name. Functions: {names}.</source>
      <translation>Затем добавьте звено для каждого имени. Функции: {names}.</translation>
    </message>
    <message>
      <source>Choose the reference dimension to keep within limits</source>
      <translation>Выберите справочный размер, который нужно выдержать в пределах</translation>
    </message>
    <message>
      <source>The other limit of {name}</source>
      <translation>Второй предел цепи {name}</translation>
    </message>
    <message>
      <source>Maximum</source>
      <translation>Максимум</translation>
    </message>
    <message>
      <source>Minimum</source>
      <translation>Минимум</translation>
    </message>
    <message>
      <source>Push the pin of {joint}</source>
      <translation>Прижать штифт в {joint}</translation>
    </message>
    <message>
      <source>Towards x y z</source>
      <translation>Направление x y z</translation>
    </message>
    <message>
      <source>Such as 0 0 -1; empty for along the gap</source>
      <translation>Например, 0 0 -1; пусто — вдоль зазора</translation>
    </message>
    <message>
      <source>Allocation options</source>
      <translation>Параметры назначения допусков</translation>
    </message>
    <message>
      <source>Least cost</source>
      <translation>Минимум затрат</translation>
    </message>
    <message>
      <source>Fill the budget</source>
      <translation>Использовать весь допуск</translation>
    </message>
    <message>
      <source>Least sum of 1/t</source>
      <translation>Минимум суммы 1/t</translation>
    </message>
    <message>
      <source>Largest box</source>
      <translation>Максимум произведения допусков</translation>
    </message>
    <message>
      <source>Aim</source>
      <translation>Цель</translation>
    </message>
    <message>
      <source>Any ISO class</source>
      <translation>Любые поля ISO</translation>
    </message>
    <message>
      <source>Preferred ISO classes</source>
      <translation>Предпочтительные поля ISO</translation>
    </message>
    <message>
      <source>Free tolerances</source>
      <translation>Произвольные допуски</translation>
    </message>
    <message>
      <source>Choose from</source>
      <translation>Выбирать из</translation>
    </message>
    <message>
      <source>Basis of fits</source>
      <translation>Система посадок</translation>
    </message>
    <message>
      <source>Genetic search, then proof</source>
      <translation>Генетический поиск, затем точный</translation>
    </message>
    <message>
      <source>Genetic search</source>
      <translation>Генетический поиск</translation>
    </message>
    <message>
      <source>Exact solver</source>
      <translation>Точный решатель</translation>
    </message>
    <message>
      <source>Solver</source>
      <translation>Решатель</translation>
    </message>
    <message>
      <source>Improve the genetic search with its joint stage</source>
      <translation>Дополнить генетический поиск совместным этапом</translation>
    </message>
    <message>
      <source>Extra for letters other than h, H, js, %</source>
      <translation>Надбавка за отклонения кроме h, H, js, %</translation>
    </message>
    <message>
      <source>Time limit, s</source>
      <translation>Лимит времени, с</translation>
    </message>
    <message>
      <source>Seed</source>
      <translation>Начальное число</translation>
    </message>
    <message>
      <source>Cost of {name}</source>
      <translation>Затраты: {name}</translation>
    </message>
    <message>
      <source>Relative cost: the tolerance unit of the size, divided by the tolerance.</source>
      <translation>Относительные затраты: единица допуска для этого размера, делённая на допуск.</translation>
    </message>
    <message>
      <source>Default</source>
      <translation>По умолчанию</translation>
    </message>
    <message>
      <source>Curve</source>
      <translation>Кривая</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Таблица</translation>
    </message>
    <message>
      <source>Use for every link of the chain</source>
      <translation>Для всех звеньев цепи</translation>
    </message>
    <message>
      <source>T is the tolerance in mm.</source>
      <translation>T — допуск в мм.</translation>
    </message>
    <message>
      <source>The curve that fits best</source>
      <translation>Наиболее подходящая кривая</translation>
    </message>
    <message>
      <source>Straight lines</source>
      <translation>Ломаная</translation>
    </message>
    <message>
      <source>Tolerances tighter than the first point are not offered.</source>
      <translation>Допуски жёстче первой точки не предлагаются.</translation>
    </message>
    <message>
      <source>Rate</source>
      <translation>Ставка</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>Время</translation>
    </message>
    <message>
      <source>Grade</source>
      <translation>Квалитет</translation>
    </message>
    <message>
      <source>These are relative starting values: put in your own shop's.</source>
      <translation>Это ориентировочные относительные значения: введите данные своего производства.</translation>
    </message>
    <message>
      <source>Edit cost</source>
      <translation>Изменить затраты</translation>
    </message>
    <message>
      <source>Change {files} to {sizes}</source>
      <translation>Изменить {files} на {sizes}</translation>
    </message>
    <message>
      <source>Change the model to {sizes}</source>
      <translation>Изменить модель на {sizes}</translation>
    </message>
    <message>
      <source>(not modelled)</source>
      <translation>(нет в модели)</translation>
    </message>
    <message>
      <source>{shaft} in {hole}</source>
      <translation>{shaft} в {hole}</translation>
    </message>
    <message>
      <source>Least clearance, {unit}</source>
      <translation>Наименьший зазор, {unit}</translation>
    </message>
    <message>
      <source>Greatest, {unit}</source>
      <translation>Наибольший, {unit}</translation>
    </message>
    <message>
      <source>At {t:g} °C, {unit}</source>
      <translation>При {t:g} °C, {unit}</translation>
    </message>
    <message>
      <source>Least at {t:g} °C, {unit}</source>
      <translation>Наименьший при {t:g} °C, {unit}</translation>
    </message>
    <message>
      <source>Greatest at {t:g} °C, {unit}</source>
      <translation>Наибольший при {t:g} °C, {unit}</translation>
    </message>
    <message>
      <source>Slips at, N·m</source>
      <translation>Проскальзывает при, Н·м</translation>
    </message>
    <message>
      <source>Greatest pressure, MPa</source>
      <translation>Наибольшее давление, МПа</translation>
    </message>
    <message>
      <source>Pressing force, kN</source>
      <translation>Усилие запрессовки, кН</translation>
    </message>
    <message>
      <source>Shrink on at, °C</source>
      <translation>Нагрев для сборки, °C</translation>
    </message>
    <message>
      <source>Serves</source>
      <translation>Подходит</translation>
    </message>
    <message>
      <source>Yes</source>
      <translation>Да</translation>
    </message>
    <message>
      <source>No</source>
      <translation>Нет</translation>
    </message>
    <message>
      <source>What for</source>
      <translation>Назначение</translation>
    </message>
    <message>
      <source>Hole basis</source>
      <translation>Система отверстия</translation>
    </message>
    <message>
      <source>Shaft basis</source>
      <translation>Система вала</translation>
    </message>
    <message>
      <source>System</source>
      <translation>Система</translation>
    </message>
    <message>
      <source>Negative for an interference</source>
      <translation>Для натяга — отрицательный</translation>
    </message>
    <message>
      <source>Least clearance</source>
      <translation>Наименьший зазор</translation>
    </message>
    <message>
      <source>Thread</source>
      <translation>Резьба</translation>
    </message>
    <message>
      <source>From the model, or such as M8</source>
      <translation>Из модели или, например, M8</translation>
    </message>
    <message>
      <source>Not found</source>
      <translation>Не найдено</translation>
    </message>
    <message>
      <source>{size}, as modelled</source>
      <translation>{size}, как в модели</translation>
    </message>
    <message>
      <source>{value:g}, typical</source>
      <translation>{value:g}, типичное</translation>
    </message>
    <message>
      <source>The shaft, in a bearing</source>
      <translation>Вал в подшипнике</translation>
    </message>
    <message>
      <source>The bore, round a bearing</source>
      <translation>Отверстие под подшипник</translation>
    </message>
    <message>
      <source>The seat is</source>
      <translation>Посадочное место</translation>
    </message>
    <message>
      <source>The inner ring</source>
      <translation>Внутреннее кольцо</translation>
    </message>
    <message>
      <source>The outer ring</source>
      <translation>Наружное кольцо</translation>
    </message>
    <message>
      <source>The load's direction varies</source>
      <translation>Направление нагрузки меняется</translation>
    </message>
    <message>
      <source>Turns under the load</source>
      <translation>Вращается под нагрузкой</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>Лёгкая</translation>
    </message>
    <message>
      <source>Heavy, or shocks</source>
      <translation>Тяжёлая или ударная</translation>
    </message>
    <message>
      <source>Load</source>
      <translation>Нагрузка</translation>
    </message>
    <message>
      <source>Ball bearing</source>
      <translation>Шарикоподшипник</translation>
    </message>
    <message>
      <source>Roller bearing</source>
      <translation>Роликоподшипник</translation>
    </message>
    <message>
      <source>Bearing</source>
      <translation>Подшипник</translation>
    </message>
    <message>
      <source>Maker's class</source>
      <translation>Поле по каталогу</translation>
    </message>
    <message>
      <source>Overrules the table</source>
      <translation>Имеет приоритет над таблицей</translation>
    </message>
    <message>
      <source>Torque, N·m</source>
      <translation>Момент, Н·м</translation>
    </message>
    <message>
      <source>Axial force, N</source>
      <translation>Осевая сила, Н</translation>
    </message>
    <message>
      <source>Safety against slipping</source>
      <translation>Запас по сцеплению</translation>
    </message>
    <message>
      <source>Friction coefficient</source>
      <translation>Коэффициент трения</translation>
    </message>
    <message>
      <source>Rz of shaft and hub, µm</source>
      <translation>Rz вала и ступицы, мкм</translation>
    </message>
    <message>
      <source>Length, {unit}</source>
      <translation>Длина, {unit}</translation>
    </message>
    <message>
      <source>Hub's outside Ø, {unit}</source>
      <translation>Наружный Ø ступицы, {unit}</translation>
    </message>
    <message>
      <source>Shaft's bore Ø, {unit}</source>
      <translation>Ø отверстия вала, {unit}</translation>
    </message>
    <message>
      <source>Shaft yields at, MPa</source>
      <translation>Предел текучести вала, МПа</translation>
    </message>
    <message>
      <source>Hub yields at, MPa</source>
      <translation>Предел текучести ступицы, МПа</translation>
    </message>
    <message>
      <source>Shaft's material</source>
      <translation>Материал вала</translation>
    </message>
    <message>
      <source>Hub's material</source>
      <translation>Материал ступицы</translation>
    </message>
    <message>
      <source>As its link expands</source>
      <translation>По расширению звена</translation>
    </message>
    <message>
      <source>Ø{size} for both</source>
      <translation>Ø{size} для обоих</translation>
    </message>
    <message>
      <source>Each as modelled</source>
      <translation>Каждый как в модели</translation>
    </message>
    <message>
      <source>Keep fixed sizes</source>
      <translation>Сохранять фиксированные размеры</translation>
    </message>
    <message>
      <source>Running</source>
      <translation>Ходовая</translation>
    </message>
    <message>
      <source>Sliding</source>
      <translation>Скользящая</translation>
    </message>
    <message>
      <source>Locating</source>
      <translation>Установочная</translation>
    </message>
    <message>
      <source>Transition</source>
      <translation>Переходная</translation>
    </message>
    <message>
      <source>Press</source>
      <translation>С натягом</translation>
    </message>
    <message>
      <source>Press, to carry a load</source>
      <translation>С натягом, под нагрузку</translation>
    </message>
    <message>
      <source>Bearing seat</source>
      <translation>Посадка подшипника</translation>
    </message>
    <message>
      <source>Bolt's clearance hole</source>
      <translation>Отверстие под болт</translation>
    </message>
    <message>
      <source>A typed fit</source>
      <translation>Заданная посадка</translation>
    </message>
    <message>
      <source>Limits of the clearance</source>
      <translation>Пределы зазора</translation>
    </message>
    <message>
      <source>Steel</source>
      <translation>Сталь</translation>
    </message>
    <message>
      <source>Quenched and tempered steel</source>
      <translation>Улучшенная сталь</translation>
    </message>
    <message>
      <source>Stainless steel</source>
      <translation>Нержавеющая сталь</translation>
    </message>
    <message>
      <source>Ductile iron</source>
      <translation>Высокопрочный чугун</translation>
    </message>
    <message>
      <source>Aluminium alloy</source>
      <translation>Алюминиевый сплав</translation>
    </message>
    <message>
      <source>Brass</source>
      <translation>Латунь</translation>
    </message>
    <message>
      <source>Bronze</source>
      <translation>Бронза</translation>
    </message>
    <message>
      <source>Page</source>
      <translation>Лист</translation>
    </message>
    <message>
      <source>All that concern the page</source>
      <translation>Все, относящиеся к листу</translation>
    </message>
    <message>
      <source>Only those of {part}</source>
      <translation>Только детали {part}</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Таблицы</translation>
    </message>
    <message>
      <source>none</source>
      <translation>нет</translation>
    </message>
    <message>
      <source>Encoding</source>
      <translation>Кодировка</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>Лист</translation>
    </message>
    <message>
      <source>Header row</source>
      <translation>Строка заголовка</translation>
    </message>
    <message>
      <source>Unit where none is stated</source>
      <translation>Единица, где она не указана</translation>
    </message>
    <message>
      <source>Check the notes on this table, and press OK again.</source>
      <translation>Проверьте замечания к таблице и нажмите OK ещё раз.</translation>
    </message>
    <message>
      <source>Row</source>
      <translation>Строка</translation>
    </message>
    <message>
      <source>not used</source>
      <translation>не используется</translation>
    </message>
    <message>
      <source>{name}: links: {count}; closing link: {size} {unit}.</source>
      <translation>{name}: звеньев: {count}; замыкающее звено: {size} {unit}.</translation>
    </message>
    <message>
      <source>Add a typed link</source>
      <translation>Добавить звено вручную</translation>
    </message>
    <message>
      <source>0 for run-out or misalignment</source>
      <translation>0 для биения или несоосности</translation>
    </message>
    <message>
      <source>h7 or ±0.1; empty to allocate</source>
      <translation>h7 или ±0.1; пусто — будет назначен</translation>
    </message>
    <message>
      <source>An angle, in degrees</source>
      <translation>Угол, в градусах</translation>
    </message>
    <message>
      <source>Add a parameter as a link</source>
      <translation>Добавить параметр как звено</translation>
    </message>
    <message>
      <source>Choose the parameter of {name}</source>
      <translation>Выберите параметр для {name}</translation>
    </message>
    <message>
      <source>Add a link of another chain</source>
      <translation>Добавить звено другой цепи</translation>
    </message>
    <message>
      <source>No other chain has a link that this one lacks.</source>
      <translation>В других цепях нет звеньев, которых не было бы в этой.</translation>
    </message>
    <message>
      <source>Add {dimension} as a fixed link</source>
      <translation>Добавить {dimension} как заданное звено</translation>
    </message>
    <message>
      <source>Float of {name}</source>
      <translation>Смещение в зазоре: {name}</translation>
    </message>
    <message>
      <source>Tolerance of the hole</source>
      <translation>Допуск отверстия</translation>
    </message>
    <message>
      <source>Tolerance of the pin</source>
      <translation>Допуск штифта</translation>
    </message>
    <message>
      <source>Grades</source>
      <translation>Квалитеты</translation>
    </message>
    <message>
      <source>Letters</source>
      <translation>Основные отклонения</translation>
    </message>
    <message>
      <source>By kind; or list them: h g f</source>
      <translation>По виду размера или списком: h g f</translation>
    </message>
    <message>
      <source>Same class as</source>
      <translation>Поле допуска как у</translation>
    </message>
    <message>
      <source>Compensator: may take non-standard deviations</source>
      <translation>Компенсатор: допустимы нестандартные отклонения</translation>
    </message>
    <message>
      <source>Free tolerance from, to</source>
      <translation>Произвольный допуск от, до</translation>
    </message>
    <message>
      <source>By the grades</source>
      <translation>По квалитетам</translation>
    </message>
    <message>
      <source>Distribution</source>
      <translation>Распределение</translation>
    </message>
    <message>
      <source>The scatter fills the zone</source>
      <translation>Поле рассеяния равно полю допуска</translation>
    </message>
    <message>
      <source>Mean shift, in half tolerances</source>
      <translation>Смещение среднего, в полудопусках</translation>
    </message>
    <message>
      <source>Measured sizes</source>
      <translation>Измеренные размеры</translation>
    </message>
    <message>
      <source>Paste sizes to use instead</source>
      <translation>Вставьте размеры, чтобы считать по ним</translation>
    </message>
    <message>
      <source>Expansion, millionths per K</source>
      <translation>ТКЛР, 10⁻⁶/К</translation>
    </message>
    <message>
      <source>Steel 11.5, aluminium 23</source>
      <translation>Сталь 11.5, алюминий 23</translation>
    </message>
    <message>
      <source>From the model</source>
      <translation>По модели</translation>
    </message>
    <message>
      <source>+1 increasing</source>
      <translation>+1 увеличивающее</translation>
    </message>
    <message>
      <source>−1 decreasing</source>
      <translation>−1 уменьшающее</translation>
    </message>
    <message>
      <source>Find</source>
      <translation>Найти</translation>
    </message>
    <message>
      <source>Parameter</source>
      <translation>Параметр</translation>
    </message>
    <message>
      <source>Select a parameter in the list.</source>
      <translation>Выберите параметр в списке.</translation>
    </message>
    <message>
      <source>Case hardening</source>
      <translation>Поверхностное упрочнение</translation>
    </message>
    <message>
      <source>Plating</source>
      <translation>Покрытие</translation>
    </message>
    <message>
      <source>Harden</source>
      <translation>Упрочнить</translation>
    </message>
    <message>
      <source>Plate</source>
      <translation>Покрыть</translation>
    </message>
    <message>
      <source>On each side</source>
      <translation>На сторону</translation>
    </message>
    <message>
      <source>Least depth</source>
      <translation>Наименьшая глубина</translation>
    </message>
    <message>
      <source>Least thickness</source>
      <translation>Наименьшая толщина</translation>
    </message>
    <message>
      <source>Most depth</source>
      <translation>Наибольшая глубина</translation>
    </message>
    <message>
      <source>Most thickness</source>
      <translation>Наибольшая толщина</translation>
    </message>
    <message>
      <source>Tolerance of hardening</source>
      <translation>Допуск упрочнения</translation>
    </message>
    <message>
      <source>All that the cuts leave</source>
      <translation>Всё, что оставляют переходы</translation>
    </message>
    <message>
      <source>Cut {number}</source>
      <translation>Переход {number}</translation>
    </message>
    <message>
      <source>Measured from</source>
      <translation>База</translation>
    </message>
    <message>
      <source>By the grade</source>
      <translation>По квалитету</translation>
    </message>
    <message>
      <source>Set-up error</source>
      <translation>Погрешность установки</translation>
    </message>
    <message>
      <source>Blank size</source>
      <translation>Размер заготовки</translation>
    </message>
    <message>
      <source>Drawing size</source>
      <translation>Чертёжный размер</translation>
    </message>
    <message>
      <source>To</source>
      <translation>До</translation>
    </message>
    <message>
      <source>— (a diameter)</source>
      <translation>— (диаметр)</translation>
    </message>
    <message>
      <source>From the cylinder's far side</source>
      <translation>От противоположной стороны цилиндра</translation>
    </message>
    <message>
      <source>As a depth</source>
      <translation>Как глубина</translation>
    </message>
    <message>
      <source>Keyway measured</source>
      <translation>Измерение паза</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Метод</translation>
    </message>
    <message>
      <source>Sizes without a tolerance</source>
      <translation>Неуказанные допуски</translation>
    </message>
    <message>
      <source>Step or endings, mm</source>
      <translation>Шаг или окончания, мм</translation>
    </message>
    <message>
      <source>Choose a STEP file.</source>
      <translation>Выберите файл STEP.</translation>
    </message>
    <message>
      <source>Imported from STEP</source>
      <translation>Импортировано из STEP</translation>
    </message>
    <message>
      <source>In the file</source>
      <translation>В файле</translation>
    </message>
    <message>
      <source>On the model</source>
      <translation>На модели</translation>
    </message>
    <message>
      <source>Copy the list</source>
      <translation>Копировать список</translation>
    </message>
    <message>
      <source>Parts: {count}.</source>
      <translation>Деталей: {count}.</translation>
    </message>
    <message>
      <source>Placed: datums {datums}, frames {frames}, sizes {sizes}.</source>
      <translation>Размещено: баз — {datums}, рамок — {frames}, размеров — {sizes}.</translation>
    </message>
    <message>
      <source>Of those, with a remark: {count}.</source>
      <translation>Из них с замечанием: {count}.</translation>
    </message>
    <message>
      <source>Left out: {count}.</source>
      <translation>Пропущено: {count}.</translation>
    </message>
    <message>
      <source>Placed.</source>
      <translation>Размещено.</translation>
    </message>
    <message>
      <source>Left out. {reason}</source>
      <translation>Пропущено. {reason}</translation>
    </message>
    <message>
      <source>More</source>
      <translation>Ещё</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Добавить</translation>
    </message>
    <message>
      <source>What is not counted, what is assumed, and whether bolt patterns assemble</source>
      <translation>Что не учтено, что принято и собираются ли группы отверстий</translation>
    </message>
    <message>
      <source>Back to the links</source>
      <translation>К звеньям</translation>
    </message>
    <message>
      <source>Options…</source>
      <translation>Параметры…</translation>
    </message>
    <message>
      <source>Press Find gaps and choose one from the list, or open the example.</source>
      <translation>Нажмите «Найти зазоры» и выберите зазор из списка или откройте пример.</translation>
    </message>
    <message>
      <source>Scatter</source>
      <translation>Рассеяние</translation>
    </message>
    <message>
      <source>All chains</source>
      <translation>Все цепи</translation>
    </message>
    <message>
      <source>Gaps</source>
      <translation>Зазоры</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Закрыть</translation>
    </message>
    <message>
      <source>The chain changed during the search. Allocate again.</source>
      <translation>Цепь изменилась во время поиска. Назначьте допуски заново.</translation>
    </message>
    <message>
      <source>The chain has changed, so the proposal was dropped.</source>
      <translation>Цепь изменилась, поэтому предложение сброшено.</translation>
    </message>
    <message>
      <source>Proposal. {verdict}</source>
      <translation>Предложение. {verdict}</translation>
    </message>
    <message>
      <source>With its present tolerances this chain holds.</source>
      <translation>С нынешними допусками эта цепь выполняется.</translation>
    </message>
    <message>
      <source>Notes ({count})</source>
      <translation>Примечания ({count})</translation>
    </message>
    <message>
      <source>Notes on {name}</source>
      <translation>Примечания к {name}</translation>
    </message>
    <message>
      <source>Holds</source>
      <translation>Держит</translation>
    </message>
    <message>
      <source>Pivots</source>
      <translation>Наклон</translation>
    </message>
    <message>
      <source>Tolerances</source>
      <translation>Допуски</translation>
    </message>
    <message>
      <source>Show on the model how the parts then lie, exaggerated</source>
      <translation>Показать на модели, как тогда лежат детали, с увеличением</translation>
    </message>
    <message>
      <source>{value}, with the motions against {part} drawn × {factor:g}.</source>
      <translation>{value}; смещения относительно {part} увеличены × {factor:g}.</translation>
    </message>
    <message>
      <source>{value}. No part moves for it; the faces' own errors are not drawn.</source>
      <translation>{value}. Детали при этом не смещаются; погрешности самих граней не показаны.</translation>
    </message>
    <message>
      <source>Chain settings…</source>
      <translation>Настройки цепи…</translation>
    </message>
    <message>
      <source>Pick the gap again</source>
      <translation>Указать зазор заново</translation>
    </message>
    <message>
      <source>Flip the gap's sign</source>
      <translation>Сменить знак зазора</translation>
    </message>
    <message>
      <source>Close it at assembly…</source>
      <translation>Достигать точности при сборке…</translation>
    </message>
    <message>
      <source>Stop closing it at assembly</source>
      <translation>Отменить достижение точности при сборке</translation>
    </message>
    <message>
      <source>Remove the chain</source>
      <translation>Удалить цепь</translation>
    </message>
    <message>
      <source>Show all datums and frames</source>
      <translation>Показать все базы и рамки</translation>
    </message>
    <message>
      <source>Hide all datums and frames</source>
      <translation>Скрыть все базы и рамки</translation>
    </message>
    <message>
      <source>Arrange the datums and frames again</source>
      <translation>Расставить базы и рамки заново</translation>
    </message>
    <message>
      <source>Show only this chain's fits</source>
      <translation>Показать посадки только этой цепи</translation>
    </message>
    <message>
      <source>Show only the fits of the selection</source>
      <translation>Показать посадки только выбранного</translation>
    </message>
    <message>
      <source>Show all fits</source>
      <translation>Показать все посадки</translation>
    </message>
    <message>
      <source>Hide all fits</source>
      <translation>Скрыть все посадки</translation>
    </message>
    <message>
      <source>Arrange the fits again</source>
      <translation>Расставить посадки заново</translation>
    </message>
    <message>
      <source>Between two faces</source>
      <translation>Между двумя гранями</translation>
    </message>
    <message>
      <source>Radius (half a diameter)</source>
      <translation>Радиус (половина диаметра)</translation>
    </message>
    <message>
      <source>Length of an edge</source>
      <translation>Длина ребра</translation>
    </message>
    <message>
      <source>Float of a pin in its hole</source>
      <translation>Смещение штифта в отверстии</translation>
    </message>
    <message>
      <source>Parameter…</source>
      <translation>Параметр…</translation>
    </message>
    <message>
      <source>Typed size…</source>
      <translation>Размер вручную…</translation>
    </message>
    <message>
      <source>Link of another chain…</source>
      <translation>Звено другой цепи…</translation>
    </message>
    <message>
      <source>Rows from the clipboard</source>
      <translation>Строки из буфера обмена</translation>
    </message>
    <message>
      <source>Datum…</source>
      <translation>База…</translation>
    </message>
    <message>
      <source>Frame…</source>
      <translation>Рамка допуска…</translation>
    </message>
    <message>
      <source>Size tolerance of a feature…</source>
      <translation>Допуск размера элемента…</translation>
    </message>
    <message>
      <source>Add a joint</source>
      <translation>Добавить сопряжение</translation>
    </message>
    <message>
      <source>Hold two parts together</source>
      <translation>Скрепить две детали</translation>
    </message>
    <message>
      <source>Find joints again</source>
      <translation>Найти сопряжения заново</translation>
    </message>
    <message>
      <source>Edit…</source>
      <translation>Изменить…</translation>
    </message>
    <message>
      <source>Select a link in the table first</source>
      <translation>Сначала выберите звено в таблице</translation>
    </message>
    <message>
      <source>No longer a compensator</source>
      <translation>Не считать компенсатором</translation>
    </message>
    <message>
      <source>Make it the compensator</source>
      <translation>Сделать компенсатором</translation>
    </message>
    <message>
      <source>Settings…</source>
      <translation>Настройки…</translation>
    </message>
    <message>
      <source>Cost…</source>
      <translation>Затраты…</translation>
    </message>
    <message>
      <source>Bind to faces</source>
      <translation>Привязать к граням</translation>
    </message>
    <message>
      <source>Re-pick</source>
      <translation>Указать заново</translation>
    </message>
    <message>
      <source>Bind the selected dimension</source>
      <translation>Привязать выбранный размер</translation>
    </message>
    <message>
      <source>Take the tolerance from the drawing</source>
      <translation>Взять допуск с чертежа</translation>
    </message>
    <message>
      <source>{part} is not bought</source>
      <translation>Не считать {part} покупной деталью</translation>
    </message>
    <message>
      <source>Mark {part} as bought</source>
      <translation>Отметить {part} как покупную деталь</translation>
    </message>
    <message>
      <source>Show only the fits of {part}</source>
      <translation>Показать посадки только детали {part}</translation>
    </message>
    <message>
      <source>Between</source>
      <translation>Между</translation>
    </message>
    <message>
      <source>Alike</source>
      <translation>Таких же</translation>
    </message>
    <message>
      <source>Gaps and fits</source>
      <translation>Зазоры и посадки</translation>
    </message>
    <message>
      <source>Press Find gaps to list the assembly's clearances and fits.</source>
      <translation>Нажмите «Найти зазоры», чтобы перечислить зазоры и посадки сборки.</translation>
    </message>
    <message>
      <source>Make the chain</source>
      <translation>Создать цепь</translation>
    </message>
    <message>
      <source>Choose fit…</source>
      <translation>Выбрать посадку…</translation>
    </message>
    <message>
      <source>From</source>
      <translation>От</translation>
    </message>
    <message>
      <source>Make linked chains</source>
      <translation>Создать связанные цепи</translation>
    </message>
    <message>
      <source>Finding gaps…</source>
      <translation>Поиск зазоров…</translation>
    </message>
    <message>
      <source>Around the selected parts: {count}.</source>
      <translation>Вокруг выбранных деталей: {count}.</translation>
    </message>
    <message>
      <source>Found: {count}.</source>
      <translation>Найдено: {count}.</translation>
    </message>
    <message>
      <source>The search was stopped early.</source>
      <translation>Поиск остановлен досрочно.</translation>
    </message>
    <message>
      <source>Gap</source>
      <translation>Зазор</translation>
    </message>
    <message>
      <source>Fit Ø{size}</source>
      <translation>Посадка Ø{size}</translation>
    </message>
    <message>
      <source>outer</source>
      <translation>вал</translation>
    </message>
    <message>
      <source>inner</source>
      <translation>отв.</translation>
    </message>
    <message>
      <source>step</source>
      <translation>уступ</translation>
    </message>
    <message>
      <source>any</source>
      <translation>любой</translation>
    </message>
    <message>
      <source>Dir.</source>
      <translation>Напр.</translation>
    </message>
    <message>
      <source>Fixed</source>
      <translation>Задано</translation>
    </message>
    <message>
      <source>Compensator</source>
      <translation>Компенсатор</translation>
    </message>
    <message>
      <source>Same class as {name}</source>
      <translation>Поле допуска как у {name}</translation>
    </message>
    <message>
      <source>Driven by {parameter}</source>
      <translation>Управляется параметром {parameter}</translation>
    </message>
    <message>
      <source>Set by hand</source>
      <translation>Задано вручную</translation>
    </message>
    <message>
      <source>Type h7, ±0.1, +0.2/-0.1, 2768-m or 492-d25 (a bearing's bore)</source>
      <translation>Введите h7, ±0.1, +0.2/-0.1, 2768-m или 492-d25 (по отверстию подшипника)</translation>
    </message>
    <message>
      <source>pushed shut</source>
      <translation>зазор выбран</translation>
    </message>
    <message>
      <source>shim set</source>
      <translation>прокладки</translation>
    </message>
    <message>
      <source>Basic: the size is exact, and frames give its variation</source>
      <translation>Теоретически точный размер: его отклонения задают рамки допусков</translation>
    </message>
    <message>
      <source>as a joint</source>
      <translation>как сопряжение</translation>
    </message>
    <message>
      <source>In 3D its tolerance counts {lever:.3g} times</source>
      <translation>В 3D его допуск учитывается с множителем {lever:.3g}</translation>
    </message>
    <message>
      <source>What it adds to the worst case</source>
      <translation>Что он добавляет к худшему случаю</translation>
    </message>
    <message>
      <source>Modelled: {size}</source>
      <translation>В модели: {size}</translation>
    </message>
    <message>
      <source>Margin</source>
      <translation>Запас</translation>
    </message>
    <message>
      <source>Stock</source>
      <translation>Припуск</translation>
    </message>
    <message>
      <source>Taken from</source>
      <translation>Источник</translation>
    </message>
    <message>
      <source>Operations</source>
      <translation>Операции</translation>
    </message>
    <message>
      <source>Chart</source>
      <translation>Схема</translation>
    </message>
    <message>
      <source>Up</source>
      <translation>Выше</translation>
    </message>
    <message>
      <source>Down</source>
      <translation>Ниже</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>Удалить</translation>
    </message>
    <message>
      <source>Add cuts</source>
      <translation>Добавить переходы</translation>
    </message>
    <message>
      <source>Choose DimChain → Process plan, and click a cylinder of the part for its axis.</source>
      <translation>Выберите «DimChain → Техпроцесс» и укажите цилиндр детали, задающий её ось.</translation>
    </message>
    <message>
      <source>Plan for {part}</source>
      <translation>Техпроцесс {part}</translation>
    </message>
    <message>
      <source>Click a cylinder of the part, or a face across the axis to machine along.</source>
      <translation>Укажите цилиндр детали или торец, перпендикулярный оси обработки.</translation>
    </message>
    <message>
      <source>Click the face, the cylinder or the keyway floor that is cut.</source>
      <translation>Щёлкните обрабатываемый торец, цилиндр или дно шпоночного паза.</translation>
    </message>
    <message>
      <source>Click the face that it is measured from; for a keyway, the cylinder.</source>
      <translation>Щёлкните грань, от которой ведётся измерение; для паза — цилиндр.</translation>
    </message>
    <message>
      <source>Choose the cheapest grades</source>
      <translation>Подобрать самые дешёвые квалитеты</translation>
    </message>
    <message>
      <source>what the route leaves</source>
      <translation>что оставляет маршрут</translation>
    </message>
    <message>
      <source>Edit the selected row…</source>
      <translation>Изменить выбранную строку…</translation>
    </message>
    <message>
      <source>Add a blank size…</source>
      <translation>Добавить размер заготовки…</translation>
    </message>
    <message>
      <source>Add a drawing size…</source>
      <translation>Добавить чертёжный размер…</translation>
    </message>
    <message>
      <source>Add plating…</source>
      <translation>Добавить покрытие…</translation>
    </message>
    <message>
      <source>Add case hardening…</source>
      <translation>Добавить упрочнение…</translation>
    </message>
    <message>
      <source>Plan settings…</source>
      <translation>Настройки техпроцесса…</translation>
    </message>
    <message>
      <source>Make a spreadsheet</source>
      <translation>Создать электронную таблицу</translation>
    </message>
    <message>
      <source>Remove the plan</source>
      <translation>Удалить техпроцесс</translation>
    </message>
    <message>
      <source>Now</source>
      <translation>Сейчас</translation>
    </message>
    <message>
      <source>Proposed</source>
      <translation>Предложено</translation>
    </message>
    <message>
      <source>Rule</source>
      <translation>Способ</translation>
    </message>
    <message>
      <source>Against the proposal</source>
      <translation>К предложению</translation>
    </message>
    <message>
      <source>Each rule uses h, H or js, and lets a compensator take the rest.</source>
      <translation>В каждом способе берутся h, H или js, а остаток допуска получает компенсатор.</translation>
    </message>
    <message>
      <source>Classical rules</source>
      <translation>Типовые способы</translation>
    </message>
    <message>
      <source>Cost and tolerance</source>
      <translation>Затраты и допуск</translation>
    </message>
    <message>
      <source>At assembly</source>
      <translation>При сборке</translation>
    </message>
    <message>
      <source>follows the sizes</source>
      <translation>зависит от размеров</translation>
    </message>
    <message>
      <source>Comparing</source>
      <translation>Сравнение</translation>
    </message>
    <message>
      <source>Equal tolerances</source>
      <translation>Равных допусков</translation>
    </message>
    <message>
      <source>One grade</source>
      <translation>Одного квалитета</translation>
    </message>
    <message>
      <source>Proportional to size</source>
      <translation>Пропорционально размеру</translation>
    </message>
    <message>
      <source>The proposal</source>
      <translation>Предложение</translation>
    </message>
    <message>
      <source>does not hold</source>
      <translation>не обеспечивает</translation>
    </message>
    <message>
      <source>{extra} {unit} more would save {share:.0%}.</source>
      <translation>Расширение допуска на {extra} {unit} сэкономит {share:.0%}.</translation>
    </message>
    <message>
      <source>The parts cost {cost:.4g}, without the work at assembly.</source>
      <translation>Затраты на детали: {cost:.4g}, без учёта работ при сборке.</translation>
    </message>
    <message>
      <source>Budget filled: {quality}. Cost {cost:.4g}.</source>
      <translation>Допуск использован: {quality}. Затраты {cost:.4g}.</translation>
    </message>
    <message>
      <source>Cost {cost:.4g}: {quality}.</source>
      <translation>Затраты {cost:.4g}: {quality}.</translation>
    </message>
    <message>
      <source>Variety {variety:.3g}.</source>
      <translation>Разброс точности звеньев {variety:.3g}.</translation>
    </message>
    <message>
      <source>The search goes on; this answer holds and can be applied.</source>
      <translation>Поиск продолжается; это решение выполняется, и его можно применить.</translation>
    </message>
    <message>
      <source>It needs IT6 or finer: closing it at assembly may be cheaper.</source>
      <translation>Нужен IT6 или точнее: достигать точности при сборке может быть дешевле.</translation>
    </message>
    <message>
      <source>{name} could also be drawn as {size}.</source>
      <translation>{name} можно также указать на чертеже как {size}.</translation>
    </message>
    <message>
      <source>Sort bought parts</source>
      <translation>Сортировать покупные</translation>
    </message>
    <message>
      <source>Shims</source>
      <translation>Регулирование прокладками</translation>
    </message>
    <message>
      <source>Selective assembly</source>
      <translation>Селективная сборка</translation>
    </message>
    <message>
      <source>Adjust</source>
      <translation>Звено</translation>
    </message>
    <message>
      <source>Parts</source>
      <translation>Детали</translation>
    </message>
    <message>
      <source>Shim tolerance</source>
      <translation>Допуск прокладки</translation>
    </message>
    <message>
      <source>Least to remove</source>
      <translation>Снять не менее</translation>
    </message>
    <message>
      <source>Choose</source>
      <translation>Выбрать</translation>
    </message>
    <message>
      <source>3D</source>
      <translation>3D</translation>
    </message>
    <message>
      <source>Let the parts shift and tilt, held by their joints</source>
      <translation>Позволить деталям смещаться и наклоняться в пределах сопряжений</translation>
    </message>
    <message>
      <source>A limit of the closing link; leave it empty for none</source>
      <translation>Предел замыкающего звена; оставьте пустым, если его нет</translation>
    </message>
    <message>
      <source>Measured on the model</source>
      <translation>Измеряется на модели</translation>
    </message>
    <message>
      <source>Assemblies</source>
      <translation>Число сборок</translation>
    </message>
    <message>
      <source>Simulating</source>
      <translation>Моделирование</translation>
    </message>
    <message>
      <source>Calculated rejects: {rate}.</source>
      <translation>Расчётный брак: {rate}.</translation>
    </message>
    <message>
      <source>Sets of parts that do not go together: an estimated {rate} ({least} to {most}).</source>
      <translation>Несобирающиеся комплекты деталей: по оценке {rate} (от {least} до {most}).</translation>
    </message>
    <message>
      <source>Simulated: {rate}, between {least} and {most} at 95 % confidence.</source>
      <translation>По моделированию: {rate}, от {least} до {most} с доверительной вероятностью 95 %.</translation>
    </message>
    <message>
      <source>That includes {count} of {samples} sets that did not go together.</source>
      <translation>Сюда входят несобравшиеся комплекты: {count} из {samples}.</translation>
    </message>
    <message>
      <source>Yield with the linked chains: {share:.4%}.</source>
      <translation>Выход годных с учётом связанных цепей: {share:.4%}.</translation>
    </message>
    <message>
      <source>For</source>
      <translation>Цепи</translation>
    </message>
    <message>
      <source>1.5 with commas</source>
      <translation>1.5 через запятую</translation>
    </message>
    <message>
      <source>1,5 with semicolons</source>
      <translation>1,5 через точку с запятой</translation>
    </message>
    <message>
      <source>Numbers</source>
      <translation>Числа</translation>
    </message>
    <message>
      <source>Into a spreadsheet of this document instead</source>
      <translation>Не в файл, а в электронную таблицу этого документа</translation>
    </message>
    <message>
      <source>Written: {path}</source>
      <translation>Записано: {path}</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>Открыть</translation>
    </message>
    <message>
      <source>Click a shaft or a bore. If it lies inside, choose the fit from Find gaps.</source>
      <translation>Щёлкните вал или отверстие. Если они внутри, выберите посадку из списка зазоров.</translation>
    </message>
    <message>
      <source>Both sizes are fixed. Apply writes them.</source>
      <translation>Оба размера зафиксированы. «Применить» запишет их.</translation>
    </message>
    <message>
      <source>With this fit, these chains fail: {names}.</source>
      <translation>С этой посадкой не выполняются цепи: {names}.</translation>
    </message>
    <message>
      <source>No two parts have mating holes or pins with a position tolerance on both.</source>
      <translation>Нет двух деталей, у которых на сопряжённых отверстиях или штифтах есть позиционные допуски с обеих сторон.</translation>
    </message>
    <message>
      <source>Give the size a tolerance…</source>
      <translation>Задать размеру допуск…</translation>
    </message>
    <message>
      <source>These do not always assemble: {parts}. See the notes.</source>
      <translation>Собираются не всегда: {parts}. См. примечания.</translation>
    </message>
    <message>
      <source>Its bolt patterns always assemble.</source>
      <translation>Группы крепёжных отверстий всегда собираются.</translation>
    </message>
    <message>
      <source>Check in 3D</source>
      <translation>Проверить в 3D</translation>
    </message>
    <message>
      <source>Show the rival loops</source>
      <translation>Показать конкурирующие контуры</translation>
    </message>
    <message>
      <source>Find the links again</source>
      <translation>Найти звенья заново</translation>
    </message>
    <message>
      <source>Go through a part…</source>
      <translation>Пройти через деталь…</translation>
    </message>
    <message>
      <source>Avoid a part…</source>
      <translation>Обойти деталь…</translation>
    </message>
    <message>
      <source>Forget those parts</source>
      <translation>Забыть эти детали</translation>
    </message>
    <message>
      <source>Hold two parts together…</source>
      <translation>Скрепить две детали…</translation>
    </message>
    <message>
      <source>Forget: {hold}</source>
      <translation>Забыть: {hold}</translation>
    </message>
    <message>
      <source>Loop {number} of {count}: {route}</source>
      <translation>Контур {number} из {count}: {route}</translation>
    </message>
    <message>
      <source>It gives {size}.</source>
      <translation>Он даёт {size}.</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>Следующий</translation>
    </message>
    <message>
      <source>Use this loop</source>
      <translation>Взять этот контур</translation>
    </message>
    <message>
      <source>Hold them together</source>
      <translation>Скрепить их</translation>
    </message>
    <message>
      <source>Rival loops, which are checked and allocated with this one: {count}.</source>
      <translation>Конкурирующих контуров, которые проверяются и рассчитываются вместе с этим: {count}.</translation>
    </message>
    <message>
      <source>Show</source>
      <translation>Показать</translation>
    </message>
    <message>
      <source>{one} and {other} are not held together</source>
      <translation>{one} и {other} не скреплены</translation>
    </message>
    <message>
      <source>Hold {one} and {other} together</source>
      <translation>Скрепить {one} и {other}</translation>
    </message>
    <message>
      <source>Avoid {one}</source>
      <translation>Обойти {one}</translation>
    </message>
    <message>
      <source>Go through {one}</source>
      <translation>Пройти через {one}</translation>
    </message>
    <message>
      <source>{one} is not bought</source>
      <translation>{one} не покупная</translation>
    </message>
    <message>
      <source>Click the part that the loop must pass.</source>
      <translation>Щёлкните деталь, через которую должен пройти контур.</translation>
    </message>
    <message>
      <source>Click the part that the loop must leave out.</source>
      <translation>Щёлкните деталь, которую контур должен обойти.</translation>
    </message>
    <message>
      <source>Click the part that is pressed, screwed or glued.</source>
      <translation>Щёлкните деталь, которая запрессована, ввинчена или приклеена.</translation>
    </message>
    <message>
      <source>Click the part that holds it.</source>
      <translation>Щёлкните деталь, которая её держит.</translation>
    </message>
    <message>
      <source>No gap on the model</source>
      <translation>Без зазора на модели</translation>
    </message>
    <message>
      <source>What is the closing value?</source>
      <translation>Что является замыкающим звеном?</translation>
    </message>
    <message>
      <source>Formula…</source>
      <translation>Формула…</translation>
    </message>
    <message>
      <source>Sketch dimension…</source>
      <translation>Размер эскиза…</translation>
    </message>
    <message>
      <source>Find the links for me</source>
      <translation>Найти звенья автоматически</translation>
    </message>
    <message>
      <source>Re-pick {name}</source>
      <translation>Указать {name} заново</translation>
    </message>
    <message>
      <source>Click the face by which one part is held.</source>
      <translation>Щёлкните грань, за которую крепится деталь.</translation>
    </message>
    <message>
      <source>Click the face of the other part that it is held to.</source>
      <translation>Щёлкните грань другой детали, к которой она крепится.</translation>
    </message>
    <message>
      <source>Click a face or a hole. To reach it, select a part and hide it with Space.</source>
      <translation>Щёлкните грань или отверстие. Чтобы добраться до них, выделите деталь и скройте её пробелом.</translation>
    </message>
    <message>
      <source>Click the face that lies on it, or the pin in it.</source>
      <translation>Щёлкните прилегающую грань или штифт в отверстии.</translation>
    </message>
    <message>
      <source>Use the face opposite, on {part}</source>
      <translation>Взять грань напротив, на {part}</translation>
    </message>
    <message>
      <source>Click the first face of the gap. If it lies inside, choose the gap from Find gaps.</source>
      <translation>Щёлкните первую грань зазора. Если он внутри, выберите его в списке «Найти зазоры».</translation>
    </message>
    <message>
      <source>Click the face on the other side of the gap.</source>
      <translation>Укажите грань по другую сторону зазора.</translation>
    </message>
    <message>
      <source>Allocating</source>
      <translation>Назначение допусков</translation>
    </message>
    <message>
      <source>Give the maximum…</source>
      <translation>Задать максимум…</translation>
    </message>
    <message>
      <source>{name} has no maximum. The cheapest tolerances, {sizes}, let it reach {size}.</source>
      <translation>У цепи {name} нет максимума. Самые дешёвые допуски, {sizes}, позволяют ей достичь {size}.</translation>
    </message>
    <message>
      <source>Give the minimum…</source>
      <translation>Задать минимум…</translation>
    </message>
    <message>
      <source>{name} has no minimum. The cheapest tolerances, {sizes}, let it reach {size}.</source>
      <translation>У цепи {name} нет минимума. Самые дешёвые допуски, {sizes}, позволяют ей достичь {size}.</translation>
    </message>
    <message>
      <source>Propose them anyway</source>
      <translation>Всё равно предложить</translation>
    </message>
    <message>
      <source>Trying sizes on the model…</source>
      <translation>Перебор размеров на модели…</translation>
    </message>
    <message>
      <source>Applied.</source>
      <translation>Применено.</translation>
    </message>
    <message>
      <source>Drawings…</source>
      <translation>Чертежи…</translation>
    </message>
    <message>
      <source>Change {name} to {size} in the model</source>
      <translation>Изменить {name} на {size} в модели</translation>
    </message>
    <message>
      <source>Select a dimension on the drawing first.</source>
      <translation>Сначала выберите размер на чертеже.</translation>
    </message>
    <message>
      <source>Change other files?</source>
      <translation>Изменить другие файлы?</translation>
    </message>
    <message>
      <source>Some parts are in other files: {names}.</source>
      <translation>Некоторые детали находятся в других файлах: {names}.</translation>
    </message>
    <message>
      <source>Write to those files too</source>
      <translation>Записать и в эти файлы</translation>
    </message>
    <message>
      <source>Do these dimensions show these links?</source>
      <translation>Эти размеры соответствуют этим звеньям?</translation>
    </message>
    <message>
      <source>Their values agree, but the drawing does not show for certain that they are the same size. Tick those that are.</source>
      <translation>Значения совпадают, но по чертежу нельзя точно установить, что это один и тот же размер. Отметьте те, что соответствуют.</translation>
    </message>
    <message>
      <source>New datum</source>
      <translation>Новая база</translation>
    </message>
    <message>
      <source>Letter</source>
      <translation>Буква</translation>
    </message>
    <message>
      <source>Size tolerance</source>
      <translation>Допуск размера</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>Очистить</translation>
    </message>
    <message>
      <source>Features</source>
      <translation>Элементы</translation>
    </message>
    <message>
      <source>Click its faces on the model. A second click drops one.</source>
      <translation>Щёлкайте грани на модели. Повторный щелчок убирает грань.</translation>
    </message>
    <message>
      <source>Frame {name}</source>
      <translation>Рамка {name}</translation>
    </message>
    <message>
      <source>New frame</source>
      <translation>Новая рамка допуска</translation>
    </message>
    <message>
      <source>Fixed: Allocate keeps its value</source>
      <translation>Фиксирован: назначение не меняет значение</translation>
    </message>
    <message>
      <source>Type the tolerance, in {unit}.</source>
      <translation>Введите допуск в {unit}.</translation>
    </message>
    <message>
      <source>The length of a projected zone</source>
      <translation>Длина выступающего поля допуска</translation>
    </message>
    <message>
      <source>Primary</source>
      <translation>Первичная</translation>
    </message>
    <message>
      <source>Secondary</source>
      <translation>Вторичная</translation>
    </message>
    <message>
      <source>Tertiary</source>
      <translation>Третичная</translation>
    </message>
    <message>
      <source>M: at maximum material. L: at least material.</source>
      <translation>M — максимум материала. L — минимум материала.</translation>
    </message>
    <message>
      <source>Such as H7 or +0.5/0. M and L need one.</source>
      <translation>Например, H7 или +0.5/0. Нужен для M и L.</translation>
    </message>
    <message>
      <source>Size {name}</source>
      <translation>Размер {name}</translation>
    </message>
    <message>
      <source>For two cylinders: the distance between their axes</source>
      <translation>Для двух цилиндров: расстояние между осями</translation>
    </message>
    <message>
      <source>Hole basis (H)</source>
      <translation>Система отверстия (H)</translation>
    </message>
    <message>
      <source>Shaft basis (h)</source>
      <translation>Система вала (h)</translation>
    </message>
    <message>
      <source>None: whatever is cheapest</source>
      <translation>Нет: что дешевле</translation>
    </message>
    <message>
      <source>General</source>
      <translation>Общие</translation>
    </message>
    <message>
      <source>Method of new chains</source>
      <translation>Метод для новых цепей</translation>
    </message>
    <message>
      <source>Finest grade of new links</source>
      <translation>Самый точный квалитет новых звеньев</translation>
    </message>
    <message>
      <source>Coarsest grade of new links</source>
      <translation>Самый грубый квалитет новых звеньев</translation>
    </message>
    <message>
      <source>Letters for outer sizes</source>
      <translation>Основные отклонения валов</translation>
    </message>
    <message>
      <source>Letters for inner sizes</source>
      <translation>Основные отклонения отверстий</translation>
    </message>
    <message>
      <source>Font size of new labels</source>
      <translation>Размер шрифта новых надписей</translation>
    </message>
    <message>
      <source>Their colours suit the theme</source>
      <translation>Их цвета соответствуют теме</translation>
    </message>
    <message>
      <source>Colour of their text</source>
      <translation>Цвет их текста</translation>
    </message>
    <message>
      <source>Colour of their background</source>
      <translation>Цвет их фона</translation>
    </message>
    <message>
      <source>All</source>
      <translation>Все</translation>
    </message>
    <message>
      <source>Browse…</source>
      <translation>Обзор…</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Файл</translation>
    </message>
    <message>
      <source>That file exists. Press OK again to replace it.</source>
      <translation>Такой файл уже есть. Чтобы заменить его, нажмите OK ещё раз.</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Отмена</translation>
    </message>
    <message>
      <source>{part} tilts {angle:.2g}°</source>
      <translation>{part}: наклон {angle:.2g}°</translation>
    </message>
    <message>
      <source>{part} shifts</source>
      <translation>{part}: смещение</translation>
    </message>
    <message>
      <source>Start over</source>
      <translation>Начать заново</translation>
    </message>
    <message>
      <source>Done</source>
      <translation>Готово</translation>
    </message>
    <message>
      <source>Dimensional chains: tolerance stack-ups and ISO fits</source>
      <translation>Размерные цепи: расчёт допусков и посадки ISO</translation>
    </message>
    <message>
      <source>DimChain needs Python {least} or later, and this FreeCAD has {own}. Install FreeCAD 1.0 or later.</source>
      <translation>Для DimChain нужен Python {least} или новее, а в этом FreeCAD — {own}. Установите FreeCAD 1.0 или новее.</translation>
    </message>
    <message>
      <source>DimChain needs NumPy and SciPy, which cannot be loaded: {error}.</source>
      <translation>Для DimChain нужны NumPy и SciPy, но их не удаётся загрузить: {error}.</translation>
    </message>
    <message>
      <source>DimChain needs SciPy 1.10 or later; this one has no milp.</source>
      <translation>Для DimChain нужен SciPy 1.10 или новее; в установленном нет milp.</translation>
    </message>
    <message>
      <source>{cause} In a terminal, run

{command}

Then restart FreeCAD.</source>
      <translation>{cause} Выполните в терминале

{command}

Затем перезапустите FreeCAD.</translation>
    </message>
  </context>
</TS>