# The Learn page, its lessons and the paper's experiments. All their data are simulated.
learn-synthetic = Toutes les données de cette page sont synthétiques : la vérité est donc connue.
learn-redraw = Nouveaux échantillons
learn-why = L’explication et les chiffres
learn-table_alt = Les chiffres de la simulation
learn-table = Une colonne ± donne l’erreur-type de Monte-Carlo de la précédente : ce dont celle-ci
    varierait avec d’autres échantillons. Le biais est l’erreur moyenne. La couverture est la part
    des intervalles à 95 % qui contiennent la vraie valeur.
learn-download = Télécharger les résultats
learn-free_play = Expériences
learn-invitation = Voici les expériences de l’article. Choisissez-en une, modifiez le monde simulé si
    vous le souhaitez, puis lancez-la.
learn-experiment = Expérience
learn-show = Afficher
learn-run = Lancer l’expérience
learn-world = Modifier le monde simulé
learn-data_sets = Jeux de données
learn-data_sets_help = À chaque étape de l’expérience, répartis entre { $worlds } mondes aléatoires.
learn-seed = Graine aléatoire
learn-chart_alt = { $experiment }. { $measure }, pour chaque méthode.
learn-bars = Les barres valent deux erreurs-types de Monte-Carlo, la part du hasard. Cliquez sur une
    méthode dans la légende pour la masquer. L’erreur quadratique moyenne (EQM) est la variance plus
    le carré du biais.
learn-own_worlds = Chaque étape a ses propres mondes aléatoires : comparez les méthodes à étape égale.
learn-numbers = Les chiffres, et la commande qui les produit

lesson-simulating = Simulation des essais
lesson-truth = Vraie valeur
lesson-control = Témoins
lesson-treated = Bénéficiaires
lesson-effect_axis = Effet (un point par enquête)
lesson-gain_axis = Gain mesuré en ET (un point par essai)
lesson-dots_alt = Les estimations de chaque méthode sur de nombreux jeux de données simulés, autour
    de la vraie valeur.

lesson-denoising_tab = Débruitage
lesson-denoising_question = Des résultats bruités peuvent-ils se compléter ?
lesson-denoising_setting = Un essai sur { $households } ménages mesure { $outcomes } résultats, que
    seuls { $factors } facteurs cachés déterminent. Le rang est le nombre de facteurs que cherche le
    modèle.
lesson-denoising_why = La régression ordinaire ajuste chaque résultat isolément, et en suit donc le
    bruit. La régression à rang réduit fait partager aux résultats quelques facteurs, et leurs bruits
    se compensent en partie. Trop peu de facteurs laissent de côté de vrais effets, quelle que soit
    la quantité de données. Trop de facteurs font revenir le bruit. L’erreur est une moyenne
    quadratique, sur de nouveaux ménages et sur tous les résultats.
lesson_control-rank = Rang
lesson_control-noise = Bruit dans les résultats
lesson_name-low = Faible
lesson_name-medium = Moyen
lesson_name-high = Fort
lesson-denoising_answer = Au rang { $rank }, l’erreur sur l’effet d’un ménage est d’environ
    { ROUND($error) }, soit { PERCENT($change) } { $less ->
        [True] de moins
       *[False] de plus
    } que sans débruitage.
lesson-denoising_plain = Au rang { $rank }, l’erreur sur l’effet d’un ménage est d’environ
    { ROUND($error) }. C’est la régression ordinaire, sans débruitage.
lesson-denoising_best = Aucun rang ne fait mieux ici.
lesson-denoising_too_low = Ce rang écarte un vrai signal : au rang { $best }, l’erreur est de
    { ROUND($error) }.
lesson-denoising_too_high = Ce rang ajuste du bruit : au rang { $best }, l’erreur est de
    { ROUND($error) }.
lesson-denoising_loud = Il y a { $factors } facteurs, mais trop de bruit pour les retrouver tous.
lesson-denoising_picked = La validation croisée, qui ignore la vérité, a retenu le rang { $rank }
    dans { PERCENT($share) } des { $draws } essais.
lesson-denoising_error = Erreur sur les effets
lesson-denoising_true_rank = Vrai rang
lesson-denoising_error_alt = L’erreur sur les effets estimés à chaque rang, avec le vrai rang.
lesson-denoising_true_effect = Vrai effet (un essai)
lesson-denoising_estimate = Estimation au rang { $rank }
lesson-denoising_exact = Estimation exacte
lesson-denoising_estimate_alt = Les effets estimés face aux vrais effets, dans un essai.

lesson-robustness_tab = Quatre méthodes
lesson-robustness_question = Quelles méthodes résistent à un modèle faux ?
lesson-robustness_setting = Les ménages aisés participent plus, et réussiraient mieux de toute façon.
    Un modèle prédit les résultats, l’autre la propension à participer. Un modèle faussé ignore la
    richesse.
lesson-robustness_why = La méthode directe (DM) prédit le résultat de chacun dans chaque bras : il
    lui faut le modèle des résultats. La pondération par l’inverse de la propension (IPW) fait
    compter davantage un ménage dont le bras était improbable : il lui faut les propensions. La
    méthode doublement robuste (DR) corrige les prédictions par les erreurs repondérées : l’un des
    deux modèles lui suffit. Les variables de contrôle (CV) réduisent le bruit de l’IPW, et ne sont
    garanties que si les propensions sont justes. Une méthode est dite centrée si son biais est
    inférieur à la moitié de son écart-type. Chaque point est l’une des { $draws } enquêtes de
    { $households } ménages.
lesson_control-break_outcomes = Fausser le modèle des résultats
lesson_control-break_propensity = Fausser le modèle de propension
lesson-robustness_all = Les quatre méthodes sont centrées sur le vrai effet, { ROUND($truth) }.
lesson-robustness_some = { AND($right) } { COUNT($right) ->
        [one] reste centrée
       *[other] restent centrées
    } sur le vrai effet, { ROUND($truth) }. { AND($wrong) } { COUNT($wrong) ->
        [one] s’en écarte
       *[other] s’en écartent
    }.
lesson-robustness_none = Aucune méthode ne résiste : les quatre manquent le vrai effet,
    { ROUND($truth) }.
lesson-robustness_luck = Seule la part du hasard diffère : d’une enquête à l’autre, { $wildest }
    varie d’environ { ROUND($most) } et { $steadiest } de { ROUND($least) }.
lesson-robustness_wrong = En moyenne, l’estimation vaut { AND($averages) }. Davantage de données n’y
    changerait rien.
lesson-robustness_average = { NUMBER($value, decimals: 2) } avec { $method }

lesson-overlap_tab = Support commun
lesson-overlap_question = Et si certains ménages n’étaient presque jamais servis ?
lesson-overlap_setting = Le support commun est bon quand chaque type de ménage figure dans les deux
    bras. Sinon, la repondération (IPW) repose sur quelques ménages rares.
lesson-overlap_why = Un ménage qui avait 1 chance sur 100 d’être dans son bras compte pour 100 : ses
    aléas déplacent toute l’estimation. Une variable de contrôle est une quantité qui devrait être
    nulle en moyenne, comme l’écart entre la moyenne repondérée et la moyenne simple d’un facteur
    prédit. Si elle ne l’est pas, les poids sont mal tombés, et l’estimation est corrigée d’autant.
    Cela retire la part de l’erreur qu’expliquent les covariables, sans remplacer les ménages absents
    d’un bras : un support commun faible pénalise toutes les méthodes. L’erreur habituelle est la
    médiane. Les flèches signalent des estimations hors du graphique.
lesson_control-overlap = Support commun
lesson_name-full = Complet
lesson_name-good = Bon
lesson_name-poor = Faible
lesson_name-very_poor = Très faible
lesson-overlap_answer = L’erreur habituelle de l’IPW est de { NUMBER($ipw, decimals: 2) }. Avec les
    variables de contrôle (CV), elle est de { NUMBER($cv, decimals: 2) }, soit { PERCENT($change) }
    { $less ->
        [True] de moins
       *[False] de plus
    }.
lesson-overlap_detail = Repondérés, les { $households } ménages en valent environ
    { NUMBER($effective, decimals: 0) }. Une fois sur dix, l’erreur de l’IPW dépasse
    { NUMBER($miss, decimals: 2) }. Les intervalles à 95 % de CV contiennent la vraie valeur dans
    { PERCENT($coverage) } des { $draws } enquêtes.
lesson-overlap_chance = Probabilité d’être servi
lesson-overlap_count = Ménages
lesson-overlap_alt = Les probabilités d’être servi dans chaque bras d’une enquête.

lesson-intervals_tab = Intervalles
lesson-intervals_question = Des scores plus stables, une réponse plus sûre ?
lesson-intervals_setting = Chaque méthode donne un score à chaque ménage, puis en fait la moyenne. Il
    est tentant de déduire l’erreur de la dispersion de ces scores.
lesson-intervals_why = Les scores débruités viennent tous d’un même modèle. S’il se trompe, ils se
    trompent tous ensemble, et leur dispersion ne peut pas le montrer. Un plus grand échantillon n’y
    fait rien, car l’intervalle rétrécit aussi vite que l’erreur. Le jackknife retire un groupe de
    ménages à la fois, réestime tout et observe de combien la réponse bouge. Les intervalles de la
    page Comparer sont obtenus ainsi. Chaque trait est l’un des { $draws } essais, classés par
    estimation.
lesson_control-method = Méthode
lesson_control-rows = Ménages
lesson_name-spread = Par la dispersion des scores
lesson_name-jackknife = Par réestimation (jackknife)
lesson-intervals_answer = Les intervalles « à 95 % » tirés de la dispersion des scores contiennent la
    vraie valeur dans { PERCENT($spread) } des cas, contre { PERCENT($jackknife) } par réestimation.
lesson-intervals_robust = { $enough ->
    [True] Les scores de cette méthode portent le bruit propre à chaque ménage : leur dispersion est
        un bon guide.
   *[False] Les scores de cette méthode portent le bruit propre à chaque ménage : leur dispersion
        est plus juste, mais reste ici insuffisante.
}
lesson-intervals_predicted = { $enough ->
    [True] Les scores de cette méthode sont des prédictions. Leur dispersion omet l’erreur du modèle.
   *[False] Les scores de cette méthode sont des prédictions. Leur dispersion omet l’erreur du
        modèle : les intervalles sont trop étroits.
}
lesson-intervals_hold = Justes : { $count }
lesson-intervals_miss = À côté : { $count }
lesson-intervals_axis = Effet moyen
lesson-intervals_alt = { $method } : les intervalles à 95 % de nombreux essais, face à la vraie
    valeur.

lesson-held_out_tab = Validation
lesson-held_out_question = Cibler un programme inutile peut-il sembler payant ?
lesson-held_out_setting = Sur { $villages } villages, la moitié reçoit un programme sans effet. On
    apprend une règle sur leurs caractéristiques, puis on mesure de trois façons son gain face à un
    tirage au sort.
lesson-held_out_why = Une règle retient les villages où les bénéficiaires ont bien réussi par hasard.
    Évalué sur les mêmes lignes, ce hasard passe pour un gain. Mettre des ménages de côté élimine
    leurs propres aléas, mais pas ceux qu’ils partagent avec leurs voisins, comme la pluie. Mettre de
    côté des villages entiers élimine les deux. Les autres pages le font dès que l’étude désigne une
    colonne de grappe. Les gains sont en écarts-types (ET) du résultat par ménage, selon la méthode
    doublement robuste.
lesson_control-covariates = Caractéristiques utilisables
lesson_control-shared_luck = Aléas communs au village
lesson_name-none = Aucun
lesson_name-some = Modérés
lesson_name-much = Importants
lesson_name-same_households = Mêmes ménages
lesson_name-new_households = Nouveaux ménages
lesson_name-new_villages = Nouveaux villages
lesson-held_out_answer = Le vrai gain est nul. La règle semble gagner { SIGNED($same_households) } ET
    sur les ménages d’apprentissage, { SIGNED($new_households) } sur de nouveaux ménages et
    { SIGNED($new_villages) } sur de nouveaux villages.
lesson-held_out_alarms = Les trois mesures concluent à un gain solide dans { AND(PERCENT($shares)) }
    des { $draws } essais.
lesson-held_out_not_enough = De nouveaux ménages ne suffisent pas : ils partagent les aléas de leurs
    voisins.

lesson-weights_tab = Poids
lesson-weights_question = Vos priorités changent-elles qui est retenu ?
lesson-weights_setting = Il y a des places pour { PERCENT($places) } des ménages. Certains
    gagneraient en revenu, d’autres en santé. Une règle apprise sur { NUMBER($trial) } ménages est
    appliquée à { $new } autres.
lesson-weights_why = Chaque point est un nouveau ménage, placé selon ce qu’il gagnerait vraiment. Les
    poids font pivoter la droite, et le meilleur choix est de retenir tous ceux qui sont au-delà. La
    règle doit deviner à partir de résultats bruités : elle se trompe donc près de la droite. Aucune
    donnée ne dit comment orienter celle-ci : c’est une question de valeurs, qui compte surtout quand
    les objectifs s’opposent.
lesson_control-income = Poids du revenu (%), face à la santé
lesson_control-goals = Les gains de revenu et de santé
lesson_name-conflict = S’opposent souvent
lesson_name-unrelated = Sont sans lien
lesson_name-agree = Vont plutôt de pair
lesson-weights_answer = Avec { PERCENT($share) } du poids sur le revenu, un ménage retenu gagne en
    moyenne { SIGNED($income_gain) } en revenu et { SIGNED($health_gain) } en santé.
lesson-weights_detail = Parmi les ménages retenus pour le seul revenu, { PERCENT($both) } le sont
    aussi pour la seule santé. { CAPITAL(PERCENT($right)) } des choix de cette règle sont au-delà de
    la séparation idéale.
lesson-weights_chosen = Retenus
lesson-weights_not_chosen = Non retenus
lesson-weights_line = Séparation idéale
lesson-weights_alt = Les ménages selon leurs vrais gains de revenu et de santé, et ceux qui sont
    retenus.

lesson-repeats_tab = Répétitions
lesson-repeats_question = La forme d’un fichier peut-elle créer un faux gain ?
lesson-repeats_setting = Sur { $groups } groupes, la moitié reçoit un programme sans effet. Le fichier
    a plusieurs lignes par groupe, à l’insu de l’analyse.
lesson-repeats_why = Une règle est testée sur des lignes qu’elle n’a pas vues. Mais si elle a appris
    sur un conjoint et qu’on la teste sur l’autre, elle a vu la réponse : les deux lignes portent les
    aléas du même ménage. Les voisins partagent une partie des leurs. Les lignes en plus passent
    aussi pour des preuves en plus, et les intervalles rétrécissent. La page Données cherche dans
    chaque colonne des groupes qui partagent un bras, et les garde ensemble. Les gains sont en
    écarts-types (ET) par ligne, face à un tirage au sort qui en sert la moitié.
lesson_control-rows_are = Les lignes d’un groupe sont les
lesson_control-size = Lignes par groupe
lesson_name-members = Membres d’un ménage
lesson_name-neighbours = Ménages d’un village
lesson_name-apart = Lignes séparées
lesson_name-together = Lignes regroupées
lesson-repeats_answer = Personne n’y gagne. Pourtant, si les lignes sont prises séparément,
    { PERCENT($apart) } des { $draws } essais concluent à un gain solide du ciblage, contre
    { PERCENT($together) } si elles restent groupées.
lesson-repeats_gains = Le gain moyen annoncé est de { SIGNED($apart) } ET, contre
    { SIGNED($together) }.

experiment-sample_size = Effet moyen, selon la taille
experiment-noise = Effet moyen, selon le bruit
experiment-outcomes = Effet moyen, selon les résultats par facteur
experiment-factors = Effet moyen, selon les facteurs (50 résultats)
experiment-oracle_policy = Valeur de la meilleure règle
experiment-learned_policies = Règles apprises, hors échantillon
experiment-control_variates = Choix de la variable de contrôle
experiment-bound = La borne face à l’erreur réelle
experiment-drawing = Jeu de données { NUMBER($done) } sur { NUMBER($total) }
experiment-too_many = Cela fait { NUMBER($total) } jeux de données, pour une limite de
    { NUMBER($limit) }. Demandez moins de mondes ou de tirages.
experiment-no_steps = Donnez au moins une valeur pour { $name }.
experiment-few_outcomes = { $factors } facteurs demandent au moins autant de résultats, or le monde
    simulé en a { $outcomes }. Demandez moins de facteurs ou plus de résultats.
experiment-out_of_range = { $name } doit être un seul { $whole ->
        [True] nombre entier
       *[False] nombre
    } entre { NUMBER($low) } et { NUMBER($high) }, et non { $given }.
experiment-errors = L’erreur quadratique moyenne de la méthode directe débruitée vaut { $plain } fois
    celle de la version simple, et { $ipw } fois celle de l’IPW simple.
experiment-coverage = Ses intervalles à 95 % contiennent la vraie valeur dans { PERCENT($honest) }
    des cas, contre { PERCENT($naive) } s’ils sont tirés de la dispersion des scores.
experiment-shortfall = Avec { NUMBER($rows) } lignes, l’écart à la meilleure règle est de
    { ROUND($least) } pour celle apprise par « { $best } », et de { ROUND($most) } par
    « { $worst } ».
experiment-pairs = Le rapport des écarts quadratiques moyens vaut { AND($pairs) }.
experiment-pair = { $ratio } pour « { $denoised } » face à « { $plain } »
experiment-variates = Avec les variables de contrôle, l’erreur quadratique moyenne vaut { $ours }
    fois celle de l’IPW simple, et { $printed } fois avec le coefficient publié dans l’article.
experiment-other_variates = Ce rapport vaut { $others } pour les quatre autres variables de
    l’article, et { $dr } pour la méthode doublement robuste.
experiment-slack = Pour CV simple, le terme de Bernstein vaut { $slack } fois l’erreur moyenne.
    L’erreur lui reste inférieure dans { PERCENT($plain) } des cas, et dans { PERCENT($denoised) }
    avec débruitage.
experiment-part_of_bound = Ce n’est qu’une partie de la borne de l’article. Le reste, lié à l’erreur
    du modèle ajusté, contient des constantes non précisées et ne peut pas être calculé.
experiment-error_of = { $method } : erreur
experiment-term_of = { $method } : terme
experiment-per_factor = Résultats par facteur

world-rows = Taille de l’échantillon
world-rows_meaning = Nombre de lignes de chaque jeu de données.
world-outcomes = Résultats
world-outcomes_meaning = Mesures bruitées des facteurs cachés.
world-factors = Facteurs cachés
world-factors_meaning = Le vrai rang, fourni aux estimations débruitées.
world-noise = Bruit
world-noise_meaning = Écart-type du bruit propre à chaque résultat.
world-selection = Sélection
world-selection_meaning = À quel point le traitement dépend des covariables : l’écart-type de son
    logit. 0 équivaut à pile ou face.

# The columns of a run's results.
measure-method = Méthode
measure-rival = Référence
measure-rank = Rang
measure-bias = Biais
measure-variance = Variance
measure-mse = Erreur quadratique moyenne
measure-log_mse = Logarithme de l’EQM
measure-mse_ratio = EQM relative à la référence
measure-coverage = Couverture des intervalles à 95 %
measure-spread_coverage = Couverture par la dispersion
measure-score_variance = Variance des scores
measure-value = Vraie valeur hors échantillon
measure-absolute_error = Erreur absolue moyenne
measure-bernstein = Terme de Bernstein
measure-within_bound = Erreurs sous le terme de Bernstein
measure-median_error = Erreur médiane
measure-90th_percentile_error = 90e centile de l’erreur
measure-false_finding = Faux positifs
measure-chosen_by_cross_validation = Retenu par validation croisée
measure-weight_on_income = Poids du revenu (%)
measure-income_gain = Vrai gain de revenu
measure-health_gain = Vrai gain de santé
